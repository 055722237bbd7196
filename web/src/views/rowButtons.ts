// The buttons in a box's rows are one stop for the Tab key, and the arrow keys lead from one to another.

const BUTTON = ".roving";
const STEPS: Record<string, [rows: number, buttons: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** What makes a button one of them. */
export const roving = (looks: string) => ({ class: `${looks} roving`, tabIndex: -1 });

const buttonsIn = (part: Element | undefined): HTMLElement[] => [
  ...(part?.querySelectorAll<HTMLElement>(BUTTON) ?? []),
];

/** The stop is the button that last had the focus. Rows come and go as they scroll, so it may be gone. */
export function keepStop({ currentTarget, target }: FocusEvent): void {
  const buttons = buttonsIn(currentTarget as Element);
  const last = buttons.find(({ tabIndex }) => tabIndex === 0);
  const stop = buttons.find((button) => button === target) ?? last ?? buttons[0];
  if (last) last.tabIndex = -1;
  if (stop) stop.tabIndex = 0;
}

export function moveStop(event: KeyboardEvent): void {
  const [step, button] = [STEPS[event.key], event.target as HTMLElement];
  const row = button.closest("tr");
  if (!step || !row || !button.matches(BUTTON) || event.altKey || event.metaKey) return;
  event.preventDefault();
  const rows = [...(event.currentTarget as Element).querySelectorAll(`tr:has(${BUTTON})`)];
  buttonsIn(rows[rows.indexOf(row) + step[0]])[buttonsIn(row).indexOf(button) + step[1]]?.focus();
}
