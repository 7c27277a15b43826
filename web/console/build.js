// Installs the packages and builds the console, each only if what it depends on has changed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

const PACKAGES = ["package.json", "package-lock.json"];
const UNICODE = "../../crypto/src/main/resources/org/roleseal/crypto/space/unicode-16.txt";
const SOURCES = ["index.html", "tsconfig.json", "vite.config.ts", "public", "src", UNICODE];

function filesIn(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesIn(join(path, name)));
}

function digest(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesIn).sort()) {
    hash.update(`${file}\0${statSync(file).size}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

function unlessCurrent(stamp, inputs, command) {
  const wanted = digest(inputs);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  rmSync(stamp, { force: true });
  if (spawnSync(command, { shell: true, stdio: "inherit" }).status !== 0) process.exit(1);
  writeFileSync(stamp, wanted);
}

unlessCurrent("node_modules/.installed", PACKAGES, "npm ci --include=dev --prefer-offline");
unlessCurrent("../target/console/.built", [...PACKAGES, ...SOURCES], "npm run build");
