// A row's own set-up may move its element elsewhere for good, as a modal does. That is no drag.

import { Effect } from '../../reactive/effect.js';
import { anchor } from './match-rows.js';
import type { Row, RowList } from './row.js';

export function isPortal({ parentNode }: Node, home: Node | null): boolean {
  return parentNode !== home && parentNode !== null;
}

/** Call it when the rows at `positions` are new. Any that has moved by the end of this update stays there. */
export function releasePortals<Item>(list: RowList, rows: Row<Item>[], positions: number[]): void {
  // As the newest job, it runs after any set-up.
  const job: Effect = new Effect(() => {
    job.dispose();
    const home = list.hole.start.parentNode;
    for (const position of positions.reverse()) {
      const hole = rows[position]?.hole;
      hole?.placements?.forEach((placement) => placement.release());
      if (hole?.start.nodeType === 1 && isPortal(hole.start, home)) {
        hole.standIn(anchor(list.hole, rows, position + 1));
      }
    }
  });
  job.attach(list).invalidate();
}
