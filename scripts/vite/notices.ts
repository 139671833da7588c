import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;

/** The folders of the npm packages in this build. Workers are bundled apart, and add to the same set. */
const packageFolders = new Set<string>();

function packageNotice(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const terms = file
    ? readFileSync(join(folder, file), 'utf8').trim()
    : `Copyright ${author?.name ?? author ?? `the authors of ${name}`}. The package holds no licence file.`;
  return `## ${name} ${version} (${license})\n\n${terms}\n`;
}

/** Our own licence and every notice that this build owes. Complete once the bundle has been generated. */
export function noticesText(): string {
  const own = ['LICENSE', 'THIRD-PARTY-NOTICES.md'].map((file) => readFileSync(file, 'utf8'));
  return [...own, ...[...packageFolders].sort().map(packageNotice)].join('\n');
}

export function collectPackages(): Plugin {
  return {
    name: 'arosm:collect-packages',
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = PACKAGE_FOLDER.exec(id)?.[0];
        if (folder) packageFolders.add(folder);
      }
    },
  };
}

export function noticesFile(): Plugin {
  return {
    name: 'arosm:notices-file',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'NOTICES.txt', source: noticesText() });
    },
  };
}
