"use strict";

/** An element. Strings among the children become text, never markup. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/** A number to so many significant digits, spelled as Decimals.java spells it. */
function figure(value, digits) {
  const rounded = Number(value.toPrecision(Math.min(17, digits)));
  const size = Math.abs(rounded);
  const extreme = size !== 0 && (size < 1e-4 || size >= 1e6);
  return extreme ? rounded.toExponential().replace("+", "") : String(rounded);
}

/** The digits that values from low to high need, beyond those that they all share. */
function digitsBetween(low, high, wanted) {
  const shared = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low));
  return wanted + (shared > 0 && shared < 17 ? Math.floor(shared) : 0);
}
