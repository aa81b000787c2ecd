// Follows the links within the single file's manual. A browser refuses to go to that page's own address.
addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;
  const id = event.target.closest("a[href^='#']")?.getAttribute("href");
  if (!id) return;
  event.preventDefault();
  document.getElementById(id.slice(1))?.scrollIntoView();
});
