import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/lib/paths.mjs';
import { itSolves } from '../support/installed.js';
import { projectWith, scratchFolder, sh } from '../support/project.js';
import { useBrowser } from '../support/site.js';

const browser = useBrowser();

describe('installed from a git URL', () => itSolves(repositoryOfWorkTree().then(projectWith), browser));

/** A new repository of all that git does not ignore here, committed or not. */
async function repositoryOfWorkTree() {
  const repository = scratchFolder();
  await sh(repository, 'git init --quiet');
  const listing = await sh(root, `git --git-dir="${repository}/.git" ls-files -z --others --exclude-standard`);
  for (const file of listing.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  }
  const identity = '-c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false';
  await sh(repository, `git add --all && git ${identity} commit --quiet --message Snapshot`);
  return `git+${pathToFileURL(repository)}`;
}
