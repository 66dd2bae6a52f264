// Usage: node browse.cjs PLAYWRIGHT PAGE file|site SCRIPT. Prints what SCRIPT returns as JSON.
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");

const [playwright, file, mode, script] = process.argv.slice(2);
const AsyncFunction = (async () => {}).constructor;
// Requests are answered from the disk before they reach a socket; nothing listens here.
const SITE = "http://localhost/";

async function main() {
  const executablePath = process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, "chromium"))
    .find(fs.existsSync);
  if (!executablePath) throw new Error("chromium is not on the PATH");
  const browser = await require(playwright).chromium.launch({
    executablePath,
    chromiumSandbox: process.getuid() !== 0,
    args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
      "--disable-component-update", "--disable-sync"],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(`script error: ${error.message}`));
    page.on("dialog", (dialog) => {
      faults.push(`dialog: ${dialog.message()}`);
      dialog.dismiss();
    });
    await page.route(/^https?:/, (route) => {
      const url = new URL(route.request().url());
      const local = path.join(path.dirname(file), decodeURIComponent(url.pathname));
      if (mode === "site" && url.href.startsWith(SITE) && fs.existsSync(local)) return route.fulfill({ path: local });
      if (mode === "file") faults.push(`request: ${url}`);
      return route.abort();
    });
    await page.goto(mode === "site" ? SITE + path.basename(file) : pathToFileURL(file).href);
    const follow = async (link) => {
      const before = new URL(page.url()).pathname;
      await link.click();
      await page.waitForURL(({ pathname }) => pathname !== before);
    };
    const result = await new AsyncFunction("page", "follow", script)(page, follow);
    if (faults.length > 0) throw new Error(faults.join("\n"));
    console.log(JSON.stringify(result ?? null));
  } finally {
    await browser.close();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
