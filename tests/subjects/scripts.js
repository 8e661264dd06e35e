// JavaScript for the harness to judge. It exports nothing.
function sort(text) {
  return Array.from(text.keys()).sort((i, j) => Buffer.compare(text.subarray(i), text.subarray(j)));
}

function sortsByFirstSymbol(text) {
  return Array.from(text.keys()).sort((i, j) => text[i] - text[j]);
}

function throwsAtThree(text) {
  return text.length === 3 ? text.missing.part : sort(text);
}

function lcp(text, sa) {
  return sa.map((i, row) => {
    let k = 0;
    while (row > 0 && i + k < text.length && text[i + k] === text[sa[row - 1] + k]) k++;
    return k;
  });
}

class Minimum {
  constructor(values) {
    this.values = values;
  }

  query(i, j) {
    return this.values.indexOf(Math.min(...this.values.slice(i, j + 1)), i);
  }
}

const lca = (parents) => {
  const path = (v) => (v < 0 ? [] : [v, ...path(parents[v])]);
  return (u, v) => path(u).find((w) => path(v).includes(w));
};

const locate = (text) => (pattern) => [...text].map((_, i) => i).filter((i) => text.startsWith(pattern, i));

function extensions(text) {
  return (i, j) => {
    let k = 0;
    while (Math.max(i, j) + k < text.length && text[i + k] === text[j + k]) k++;
    return k;
  };
}

function both(text) {
  return [sort(text), lcp(text, sort(text)).values()];
}

function bothWithSevens(text) {
  return [sort(text), new Int32Array(text.length).fill(7)];
}

function unbwt(transform, row) {
  const order = sortsByFirstSymbol(transform);
  let at = row;
  return transform.map(() => {
    const k = order[at - 1];
    at = k < row ? k : k + 1;
    return transform[k];
  });
}

const later = (work) => (...values) => new Promise(setImmediate).then(() => work(...values));
const sortsLater = later(sort);
const sortsBadlyLater = later(sortsByFirstSymbol);
const rejectsAtThree = later(throwsAtThree);
const extensionsLater = later((text) => later(extensions(text)));
const locatesLater = async (text) => async (pattern) => locate(text)(pattern);
const neverSettles = () => new Promise(() => {});
