// Opens maps from disk in headless Chromium, and uses them as a person would.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { after, afterEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const PHONE = { viewport: { width: 390, height: 720 }, hasTouch: true };
const faults = [];
after(() => browser.close());
afterEach(() => assert.deepEqual(faults.splice(0), []));

function made(folder, line, ...more) {
  execFileSync("sgd-iqc", ["map", ...line.split(" "), ...more, "--out", folder], { stdio: "ignore" });
  const [header, ...rows] = readFileSync(resolve(folder, "map.csv"), "utf8").trim().split("\n");
  const cells = rows.map((row) => Object.fromEntries(row.split(",").map((cell, k) => [header.split(",")[k], cell])));
  return { url: pathToFileURL(resolve(folder, "map.html")).href, cells };
}

copyFileSync("../../examples/clusters.csv", "clusters.csv");
const DATA = "--data clusters.csv --target class --loss logistic --l2 0.01 --standardize --batch 16";
const constants = made("constants", "--kappa 100 --batch 32 --lr 2.1 --momentum 0");
const data = made("data", `${DATA} --lr 1 --momentum 0.9`);

async function open({ url }, options = {}) {
  const page = await browser.newPage(
    { viewport: { width: 1280, height: 900 }, permissions: ["clipboard-read", "clipboard-write"], ...options });
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith("file:") || faults.push(request.url()));
  await page.goto(url);
  return page;
}

const run = (command) => JSON.parse(spawnSync("sh", ["-c", `${command} --json`]).stdout);
const cellOf = (page, index) => page.locator("#cells div").nth(index);
const heading = ({ lr, momentum, status }) => `lr = ${lr}, momentum = ${momentum}: ${status}`;

async function keys(page, ...names) {
  for (const name of names) {
    await page.keyboard.press(name);
  }
}

async function type(page, lr, momentum) {
  await page.getByLabel("lr").fill(lr);
  await page.getByLabel("momentum", { exact: true }).fill(momentum);
  await keys(page, "Enter");
}

// The colour on the screen, at the centre of an element.
async function shown(page, element) {
  const png = (await element.screenshot()).toString("base64");
  return page.evaluate(async (source) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${source}` });
    await image.decode();
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return [...canvas.getImageData(image.width / 2, image.height / 2, 1, 1).data];
  }, png);
}

test("a verdict and its command are always of one setting", async () => {
  const page = await open(constants);
  for (const index of [60 * 18 + 20, 30, 60 * 36 + 59]) {
    const cell = constants.cells[index];
    await cellOf(page, index).click();
    await cellOf(page, 60 * 9 + 5).hover();
    assert.equal(await page.textContent("#setting"), heading(cell));
    const answer = run(await page.textContent("#command"));
    assert.deepEqual([answer.status, answer.rate ?? 0], [cell.status, Number(cell.rate)]);
    const [mark, box] = [await page.locator("#cursor").boundingBox(), await cellOf(page, index).boundingBox()];
    assert.ok(Math.hypot(mark.x + mark.width / 2 - box.x - box.width / 2,
      mark.y + mark.height / 2 - box.y - box.height / 2) < 1.5);
  }
  await page.screenshot({ path: "constants.png", fullPage: true });
});

test("the dot of your own setting gives its own verdict", async () => {
  const page = await open(constants);
  await page.getByText("Best certified", { exact: true }).click();
  await page.locator("#plot .own").click();
  assert.equal(await page.textContent("#setting"), "lr = 2.1, momentum = 0: unstable");
  assert.match(await page.textContent("#command"), /--lr 2.1 --momentum 0$/);
  assert.equal(await page.textContent("#torch"), "torch.optim.SGD(params, lr=2.1, momentum=0)  # unstable");
});

test("the keyboard alone chooses a setting and copies its command, on a phone too", async () => {
  const page = await open(data, PHONE);
  const copied = async () => {
    await page.getByText("Copied.").waitFor();
    return run(await page.evaluate(() => navigator.clipboard.readText()));
  };
  await keys(page, "Tab", "Home", ...Array(8).fill("Shift+ArrowDown"), "ArrowUp", "ArrowRight");
  assert.equal(await page.textContent("#setting"), heading(data.cells[61]));
  await keys(page, ...Array(6).fill("Tab"), "Enter");
  assert.equal((await copied()).rate, Number(data.cells[61].rate));
  await keys(page, ...Array(4).fill("Shift+Tab"), "Enter", ...Array(4).fill("Tab"), "Enter");
  assert.match(await page.textContent("#answer"), /lr = 1, momentum = 0.9: unstable.* at least 1.0645/);
  assert.equal((await copied()).rateLowerBound.toFixed(3), "1.065");
  assert.ok(await page.locator("#plot").evaluate((plot) =>
    plot.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", altKey: true, cancelable: true }))));
});

test("on a phone the buttons, the fields and the answer are in view", async () => {
  const page = await open(data, PHONE);
  await page.getByText("Your setting", { exact: true }).first().tap();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  for (const id of ["#plot", "#best", "#lr", "#bounds", "#command"]) {
    const box = await page.locator(id).boundingBox();
    assert.ok(box.y >= 0 && box.y + box.height <= 720, id);
  }
  await page.screenshot({ path: "phone.png" });
  await type(page, "0,123", "0.9");
  assert.equal(await page.textContent("#setting"), "lr = 0.123, momentum = 0.9: not computed");
  await page.getByText("Nearest on the map").tap();
  assert.match(await page.textContent("#setting"), /^lr = 0.1\d+, momentum = 0.9: certified$/);
});

test("the switch and the colours agree after leaving and coming back", async () => {
  const page = await open(constants);
  const colour = () => cellOf(page, 10).evaluate((cell) => cell.style.background);
  const steps = await colour();
  await page.getByLabel("certified loss floor").check();
  const floor = await colour();
  assert.notEqual(floor, steps);
  await page.goto(data.url);
  await page.goBack();
  await page.waitForTimeout(200);
  assert.equal(await colour(), await page.getByLabel("certified loss floor").isChecked() ? floor : steps);
});

test("with data it says what they do, and where their edge is", async () => {
  const page = await open(data);
  await type(page, "1", "0.9");
  assert.match(await page.textContent("#bounds"), /it converges; their edge is at lr = 6.54/);
  await page.screenshot({ path: "data.png", fullPage: true });
  await type(page, "22", "0.9");
  assert.match(await page.textContent("#bounds"), /it diverges; their edge is at lr = 6.54/);
});

test("the cells keep their colours in print, in dark mode and in high contrast", async () => {
  const page = await open(constants);
  const usual = await shown(page, cellOf(page, 130));
  for (const [name, media] of Object.entries({ dark: { colorScheme: "dark" }, contrast: { forcedColors: "active" } })) {
    await page.emulateMedia(media);
    assert.deepEqual(await shown(page, cellOf(page, 130)), usual);
    await page.screenshot({ path: `${name}.png` });
  }
  await page.emulateMedia({ media: "print", colorScheme: "light", forcedColors: "none" });
  assert.equal(await cellOf(page, 130).evaluate((cell) => getComputedStyle(cell).webkitPrintColorAdjust), "exact");
  await page.pdf({ path: "print.pdf" });
});

test("what lies outside the grid gets a note, and no key", async () => {
  const page = await open(made("small", `${DATA} --lr 1 --nesterov --momentum 0.9 --weight-decay 0.001`,
    "--grid", "lr=0.001,0.01", "--grid", "momentum=0,0.5"));
  assert.match(await page.textContent("#outside"), /Your setting lies outside.* The edge on your data lies outside/);
  assert.doesNotMatch(await page.textContent("#legend"), /edge|your setting/);
  assert.match(await page.textContent("#torch"), /momentum=0.9, weight_decay=0.001, nesterov=True\)/);
  assert.equal(run(await page.textContent("#command")).method.gamma, 0.9);
});

test("read cold, it names its data and its words, and no option breaks", async () => {
  const page = await open(data, PHONE);
  assert.match(await page.textContent("#subject"), /^clusters.csv/);
  assert.match(await page.textContent("body"), /in a terminal[^]*undecided[^]*The rate is[^]*The loss floor is/);
  assert.deepEqual(await page.locator("#command span").evaluateAll((all) =>
    all.filter((option) => option.getClientRects().length > 1 || /^--(l2|lr|batch)$/.test(option.textContent))), []);
});

test("names stay text", async () => {
  const [file, column] = ["it's <b>$(x).csv", "</script><img src=x onerror=alert(1)>"];
  writeFileSync(file, `a,${column}\n${[0, 1, 2, 3, 4, 5, 9].map((x) => `${x},${(x * x) % 5}`).join("\n")}\n`);
  const page = await open(made("names", "--loss squared --l2 0.1 --batch 2 --lr 0.01 --grid lr=0.001,0.1",
    "--data", file, "--target", column));
  assert.ok((await page.textContent("#grounds")).includes(column));
  assert.equal(await page.locator("img, b").count(), 0);
  assert.equal(run(await page.textContent("#command")).status, "certified");
});
