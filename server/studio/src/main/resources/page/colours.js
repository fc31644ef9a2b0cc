/** Viridis, by Nathaniel Smith and Stéfan van der Walt, at nine even steps. */
const VIRIDIS = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];

const DISTINCT = [
  "#3f6fc4",
  "#e8843a",
  "#3aa076",
  "#d1515a",
  "#8d6cc0",
  "#c4a422",
  "#45b0c9",
  "#d878b4",
  "#8a6a52",
  "#8fb944",
  "#69728a",
];

export const SHADES = 256;
export const INK = "#1c2130";
export const FAINT = "#5f6779";
export const RULE = "#dfe2ea";
export const FONT = '12px system-ui, "Segoe UI", "Liberation Sans", sans-serif';

/** @param {string} colour */
const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** Red, green and blue for each shade of a field. */
export const SCALE = Uint8Array.from({ length: 3 * SHADES }, (_, i) => {
  const place = (Math.floor(i / 3) / (SHADES - 1)) * (VIRIDIS.length - 1);
  const below = Math.min(Math.floor(place), VIRIDIS.length - 2);
  const [low, high] = [below, below + 1].map((step) => channels(VIRIDIS[step])[i % 3]);
  return Math.round(low + (place - below) * (high - low));
});

/** The same for labels, which take these in turn. */
export const LABELS = Uint8Array.from(DISTINCT.flatMap(channels));

/** @param {number} label */
export const shadeOfLabel = (label) => Math.abs(label) % DISTINCT.length;

/** @param {number} label */
export const colourOfLabel = (label) => DISTINCT[shadeOfLabel(label)];
