// The views that the map takes by itself.

import { type ZoomTransform, zoomIdentity } from "d3-zoom";
import type { Cuts } from "../cuts";
import { type Bounds, boundsOf, clamp, isWithin } from "./geometry";
import { isLine, type Part, type Plan } from "./plan";

export const MOST_ZOOM = 100_000;
/** Up to so many nodes, a network can be read whole. */
const SMALL_NETWORK = 70;
/** Up to so many, a cut can be made out in a view of them all. */
const MIDDLING_NETWORK = 300;
/** A cut that spans fewer pixels is lost in the picture. */
const SMALLEST_SPAN = 60;
/** The share of the picture that an edge takes when the reader asks for it. */
const CLOSE_UP = 0.4;

function centredOn(plan: Plan, { centre, size }: Bounds, share = 1): ZoomTransform {
  const scale = clamp(share * Math.min(...plan.scalesFor(size)), 1, MOST_ZOOM);
  const [width, height] = plan.size;
  return zoomIdentity
    .translate(width / 2, height / 2)
    .scale(scale)
    .translate(-centre[0], -centre[1]);
}

function atLeast({ centre, size }: Bounds, span: number): Bounds {
  return { centre, size: [Math.max(size[0], span), Math.max(size[1], span)] };
}

/** Some parts, with enough around them to tell where they are. */
export function fitting(plan: Plan, parts: Part[], share = 1): ZoomTransform {
  if (parts.length === 0) return zoomIdentity;
  const span = (plan.spots.length <= SMALL_NETWORK ? 2 : 6) * plan.usualLength;
  return centredOn(plan, atLeast(boundsOf(parts.flatMap((part) => part.points)), span), share);
}

/** The same with room for names, or the whole network if that is hardly smaller. */
function around(plan: Plan, parts: Part[]): ZoomTransform {
  const view = fitting(plan, parts, 0.85);
  return view.k < 1.15 ? zoomIdentity : view;
}

export function closeUp(plan: Plan, part: Part): ZoomTransform {
  const bounds = boundsOf(part.points);
  // A node, or a pump whose ends have the same place, has no length to go by.
  const hasLength = isLine(part) && Math.max(...bounds.size) > 0;
  return centredOn(plan, hasLength ? bounds : atLeast(bounds, plan.usualLength), CLOSE_UP);
}

export const selectedParts = (plan: Plan, cuts: Cuts) =>
  plan.having(({ member }) => cuts.status(member) === "cut");

/** On the screen all the cuts, and on paper the selected one. */
export function opening(plan: Plan, cuts: Cuts, isStill: boolean): ZoomTransform {
  if (plan.spots.length <= SMALL_NETWORK) return zoomIdentity;
  if (isStill) return around(plan, selectedParts(plan, cuts));
  const marked = plan.having(({ member, isMinimum }) => isMinimum || cuts.status(member) !== undefined);
  if (!plan.isMap) return zoomIdentity;
  const view = around(plan, marked);
  return plan.spots.length <= MIDDLING_NETWORK ? view : showingCut(plan, cuts, view);
}

/** The same view if the selected cut is plain to see in it, and else one in which it is. */
export function showingCut(plan: Plan, cuts: Cuts, view: ZoomTransform): ZoomTransform {
  const parts = selectedParts(plan, cuts);
  const points = parts.flatMap((part) => part.points).map((point) => view.apply(point));
  const span = Math.max(...boundsOf(points).size, view.k * plan.usualLength);
  const isSmall = plan.spots.length <= SMALL_NETWORK;
  if (points.every((point) => isWithin(point, plan.size)) && (isSmall || span >= SMALLEST_SPAN)) return view;
  return isSmall ? zoomIdentity : around(plan, parts);
}
