// The little of Node.js that astar.mjs uses, so that its types can be checked with nothing installed.

declare module "node:fs" {
  export function readFileSync(file: number, encoding: "utf8"): string;
}

declare const process: { argv: string[] };
