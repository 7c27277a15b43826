// Prints a package's CycloneDX bill of materials: Maven's for the jars and, in the full package,
// the console's packages from its lock file and the programs that come whole.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

const inCheckout = (path) => join(import.meta.dirname, "../..", path);
const readText = (path) => readFileSync(inCheckout(path), "utf8");

function jarsOf(module) {
  const { metadata, components } = JSON.parse(readText(`${module}/target/bom.json`));
  return [metadata.component, ...components].map(
    ({ type, group, name, version, purl, description, hashes, licenses }) => ({
      ...{ type, group, name, version, purl, description, licenses },
      hashes: group === "org.roleseal" ? undefined : hashes?.filter(({ alg }) => alg === "SHA-256"),
    }),
  );
}

/** The hashes are those of the published jars, and the command has changed copies of a few. */
function noteIfChanged(jar) {
  const copy = inCheckout(`cli/target/lib/${jar.name}-${jar.version}.jar`);
  if (!jar.hashes || !existsSync(copy)) return jar;
  const hash = createHash("sha256").update(readFileSync(copy)).digest("hex");
  const notes = `The copy in cli/lib is rewritten so that the JVM can cache it. Its SHA-256 is ${hash}.`;
  return hash === jar.hashes[0].content ? jar : { ...jar, pedigree: { notes } };
}

function consolePackages() {
  return Object.entries(JSON.parse(readText("web/console/package-lock.json")).packages)
    .filter(([path, { dev }]) => path && !dev)
    .map(([path, { version, license }]) => {
      const name = path.replace(/.*node_modules\//, "");
      const purl = `pkg:npm/${name.replace("@", "%40")}@${version}`;
      return { type: "library", name, version, purl, licenses: [{ license: { id: license } }] };
    });
}

function bundled(group, name, id, description) {
  const pom = readText("ear/pom.xml");
  const [, version] = pom.match(`<artifactId>${name}</artifactId>\\s*<version>(.+?)</version>`);
  const purl = `pkg:maven/${group}/${name}@${version}`;
  return {
    type: "application",
    group,
    name,
    version,
    purl,
    description,
    licenses: [{ license: { id } }],
  };
}

function serverSide() {
  const wildfly = "Unchanged, in server/wildfly. Its docs/licenses lists its own libraries.";
  const keycloak = "In server/keycloak, for the demo, with its own libraries.";
  return [
    ...jarsOf("ejb"),
    ...jarsOf("hosting/maintenance"),
    ...consolePackages(),
    bundled("org.wildfly", "wildfly-dist", "Apache-2.0", wildfly),
    bundled("org.keycloak", "keycloak-quarkus-dist", "Apache-2.0", keycloak),
  ];
}

const full = process.argv[2] === "full";
const command = jarsOf("cli").map(noteIfChanged);
const byPurl = new Map([...(full ? serverSide() : []), ...command].map((one) => [one.purl, one]));
const name = full ? "roleseal" : "roleseal-client";
const bill = {
  bomFormat: "CycloneDX",
  specVersion: "1.6",
  version: 1,
  metadata: { component: { type: "application", name, version: command[0].version } },
  components: [...byPurl.keys()].sort().map((purl) => ({ "bom-ref": purl, ...byPurl.get(purl) })),
};
process.stdout.write(`${JSON.stringify(bill, null, 2)}\n`);
