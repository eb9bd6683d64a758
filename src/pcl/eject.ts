import type { Pcl } from './context.js';
import { homeY } from './cursor.js';
import { runOverlay } from './macro.js';
import { reportOverhang } from './overhang.js';
import { closeRaster } from './raster-rows.js';

const NO_CUTS: readonly number[] = [];
/** A macro's labels wait in memory until it ends, so each counts as this much of its work. */
const WORK_OF_A_LABEL = 200;

/** Finishes the label, blank or not. The cursor keeps its x. */
export function eject(pcl: Pcl): void {
  // The overlay is part of the label that is being ejected.
  if (pcl.inOverlay) return;
  closeRaster(pcl);
  if (pcl.macroDepth > 0) pcl.host.spend(WORK_OF_A_LABEL, pcl.command);
  const { copies } = pcl.env;
  runOverlay(pcl);
  reportOverhang(pcl);
  const { box, dpi } = pcl.sheet;
  const page = { width: box.width, height: box.height, dpi, copies, cuts: NO_CUTS, items: pcl.items };
  pcl.items = [];
  pcl.itemCount = pcl.rasterBytes = pcl.excessY = 0;
  pcl.marked = pcl.moved = false;
  pcl.y = Math.min(homeY(pcl), pcl.env.axes.height);
  pcl.host.eject(page, pcl.command);
}

export function ejectIfMarked(pcl: Pcl): void {
  closeRaster(pcl);
  if (pcl.marked) eject(pcl);
  else reportOverhang(pcl);
}
