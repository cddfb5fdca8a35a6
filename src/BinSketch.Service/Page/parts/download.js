/** Saves what was fetched, as a plain link could not send the key. */
export function saveBlob(blob, fileName) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: fileName });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
