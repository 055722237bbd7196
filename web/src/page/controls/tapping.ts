import { useLayoutEffect } from "preact/hooks";

/** A phone leaves the focus in a box when a button is tapped, and the button would act before the box has. */
export function useBlurBeforeTap(isPending: boolean): void {
  useLayoutEffect(() => {
    if (!isPending) return undefined;
    const leave = ({ target }: Event): void => {
      const [box, button] = [document.activeElement, target instanceof Element && target.closest("button")];
      if (
        button &&
        box instanceof HTMLElement &&
        box.closest(".ask, .number-box")?.contains(button) === false
      )
        box.blur();
    };
    addEventListener("pointerdown", leave, true);
    return () => removeEventListener("pointerdown", leave, true);
  }, [isPending]);
}
