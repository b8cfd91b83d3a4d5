// What is unfinished in a form. Its parts mark it, and saving refuses while there is a mark.

/**
 * @param {HTMLElement} part
 * @param {string} fault empty to take the mark away
 */
export function markFault(part, fault) {
  part.dataset.fault = fault;
}

/** @param {Element} form */
export function faultsIn(form) {
  return [...form.querySelectorAll("[data-fault]")]
    .map((part) => part.getAttribute("data-fault") ?? "")
    .filter(Boolean);
}

/** @param {Element} form */
export function refuseFaults(form) {
  const faults = faultsIn(form);
  if (faults.length > 0) {
    throw new Error(["nothing was saved.", ...faults].join("\n"));
  }
}
