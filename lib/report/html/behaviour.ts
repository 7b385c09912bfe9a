/** The page's only script: the filter and the copy buttons. The page reads well without it. */
export const SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const search = document.querySelector('#search');

function applyFilter() {
  const words = search.value.toLowerCase().split(/\\s+/);
  const kinds = all('nav input[type=checkbox]:checked').map((box) => box.value);
  for (const card of all('[data-keywords]')) {
    card.hidden = !kinds.includes(card.closest('section').id) || !words.every((word) => card.dataset.keywords.includes(word));
  }
  for (const holder of all('section, .group')) holder.hidden = all('[data-keywords]', holder).every((card) => card.hidden);
  document.querySelector('#nothing').hidden = all('section').some((section) => !section.hidden);
}
document.querySelector('nav').addEventListener('input', applyFilter);
addEventListener('pageshow', applyFilter);

document.addEventListener('click', async ({ target: button }) => {
  if (!button.matches('.copyable button')) return;
  const code = button.previousElementSibling;
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
  } catch {
    // A CI server may show the page over plain HTTP, where there is no clipboard API.
    getSelection().selectAllChildren(code);
    button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
  }
  setTimeout(() => (button.textContent = 'Copy'), 1500);
});
`;
