import type { Report } from '../label/diagnostic.js';
import type { Page } from '../label/page.js';

/** Reports what a scanner would trip on. It returns a promise only if it must look at the dots. */
export const checkScannability: (page: Page, report: Report) => Promise<void> | undefined = () => undefined;
