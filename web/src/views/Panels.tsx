// The tabs over the solutions, and the search that takes their place.

import type { JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { Search } from "../sheets/search";
import { rowCount } from "../sheets/sheet";
import type { Tab } from "../view";
import { Box } from "./Box";
import { SideBySide, TwoCompared } from "./Compare";
import { Choice } from "./controls";
import { ActingContext } from "./host";
import { Table } from "./Table";
import { type PanelProps, Whole } from "./Whole";

export function Panels(props: PanelProps): JSX.Element {
  const { answer, selected, view, change } = props;
  const search = useMemo(() => new Search(answer), [answer]);
  const acting = useContext(ActingContext);
  const wanted = view.search.trim();
  const found = useMemo(
    () => (wanted ? search.sheet(wanted, selected) : undefined),
    [search, wanted, selected],
  );
  const tabs: [Tab, string, JSX.Element][] = [
    ["whole", `${selected.title} in full`, <Whole key="whole" {...props} />],
  ];
  if (answer.solutions.length > 1) {
    tabs.push(
      ["all", "Side by side", <SideBySide key="all" {...props} solutions={answer.solutions} />],
      ["two", "Compare two", <TwoCompared key="two" {...props} />],
    );
  }
  const open = tabs.find(([tab]) => tab === view.tab) ?? tabs[0];
  const hint = answer.grids.length > 0 ? "Search for a name" : `Search the ${answer.data.nouns[1]}`;
  return (
    <section class="panels" aria-label="The solutions">
      <div class="tabs">
        {tabs.map(([tab, label]) => (
          <Choice key={tab} isOn={!found && tab === open?.[0]} choose={() => change({ tab, search: "" })}>
            {label}
          </Choice>
        ))}
        <input
          type="search"
          aria-label={hint}
          placeholder={hint}
          autocomplete="off"
          value={view.search}
          onInput={(event) => change({ search: event.currentTarget.value })}
        />
      </div>
      {acting && <p class="aside acting-hint">{acting.hint}</p>}
      {found ? (
        <div class="found">
          <p role="status">{found.about}</p>
          {found.rows.length > 0 && (
            <Box key={wanted} label={found.name} rows={rowCount(found)}>
              <Table sheet={found} isFleeting />
            </Box>
          )}
        </div>
      ) : (
        open?.[2]
      )}
    </section>
  );
}
