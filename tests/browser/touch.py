"""Measuring what a finger has to press."""

LEAST = 44  # pixels, each way

# A tick is pressed by its label. A link within a sentence is as high as its line, as WCAG allows.
_TOO_SMALL = """least => {
  const isInSentence = link => getComputedStyle(link).display === "inline"
    && [...link.parentElement.childNodes].some(
      node => node.nodeType === Node.TEXT_NODE && node.textContent.trim());
  return [...document.querySelectorAll("a[href], button, summary, input, select, textarea")]
    .filter(one => one.checkVisibility({visibilityProperty: true}) && !one.matches(":disabled"))
    .filter(one => !(one.matches("a") && isInSentence(one)))
    .map(one => one.matches("[type=radio], [type=checkbox]") ? one.labels[0] : one)
    .map(one => [one, one.getBoundingClientRect()])
    .filter(([one, box]) => Math.min(box.width, box.height) < least - 0.5)
    .map(([one, box]) =>
      `${Math.round(box.width)}x${Math.round(box.height)} px: ${one.outerHTML.slice(0, 120)}`);
}"""


def small_targets(page):
    """Of what the page shows now."""
    return page.evaluate(_TOO_SMALL, LEAST)


def all_small_targets(page):
    """On each of the page's screens, with all that is folded opened."""
    page.eval_on_selector_all(
        "main details:not([hx-get])", "all => all.map(one => one.open = true)"
    )
    found = small_targets(page)
    for link in page.locator(".screen-list a").all():
        link.click()
        found += small_targets(page)
    return sorted(set(found))
