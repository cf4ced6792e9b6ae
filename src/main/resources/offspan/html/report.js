// Shows the races on one variable, or one other finding, at a time. Without this script, the page shows them all.
"use strict";
const filter = document.getElementById("filter");
const races = Array.from(document.querySelectorAll("nav a"), (link) => {
  const article = document.getElementById(link.hash.slice(1));
  const parts = article.querySelectorAll("h2, h3, .lead, dd, .racing");
  return { link, article, text: Array.from(parts, (part) => part.textContent).join(" ").toLowerCase() };
});
let shown = races;
let current;

function select(race) {
  current = race;
  for (const each of races) {
    each.article.hidden = each !== race;
    // One stop for the Tab key, however long the list is.
    each.link.tabIndex = each === race ? 0 : -1;
    each.link.ariaCurrent = each === race ? "true" : null;
  }
  race?.link.scrollIntoView({ block: "nearest" });
}

function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/);
  shown = races.filter((race) => !(race.link.parentNode.hidden = !words.every((word) => race.text.includes(word))));
  document.getElementById("count").textContent = `${shown.length} of ${races.length} shown`;
  select(shown.includes(current) ? current : shown[0]);
}

function followAddress() {
  select(races.find((race) => race.link.hash === location.hash) ?? shown[0]);
}

function moveTo(index) {
  const race = shown[Math.max(0, Math.min(shown.length - 1, index))];
  if (race) {
    select(race);
    history.replaceState(null, "", race.link.hash);
    race.link.focus();
  }
}

function onKey(event) {
  const index = shown.indexOf(current);
  const targets = event.target === filter
    ? { ArrowDown: index, Enter: index }
    : { j: index + 1, k: index - 1, ...(event.target.closest("nav") && { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: shown.length }) };
  if (event.ctrlKey || event.metaKey || event.altKey) {
    return;
  } else if (event.key in targets) {
    moveTo(targets[event.key]);
  } else if (event.key === "/" && event.target !== filter) {
    filter.focus();
    filter.select();
  } else {
    return;
  }
  event.preventDefault();
}

if (filter) {
  filter.addEventListener("input", applyFilter);
  addEventListener("hashchange", followAddress);
  addEventListener("keydown", onKey);
  applyFilter();
  followAddress();
}
