/** Which dartgen the packaged extension starts in VS Code, and that it starts none without trust. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { program, project, repository } from '../support/project.js';
import { vsCode } from './code-server.js';
import { user, userFile, userProject } from './samples.js';
import { extensionPackage, until } from './tools.js';

const installed = 'node_modules/dartgen/bin/dartgen.js';
/** A dartgen of the project's own. It leaves a file to show that it has run. */
const ownProgram = `require('node:fs').writeFileSync(__filename + '.ran', '');
import(${JSON.stringify(pathToFileURL(program).href)});`;

async function typeAndSave(window) {
  await window.goBehind('final int id;');
  await window.type(' // Saved.');
  await window.save();
}

describe('in a trusted workspace', () => {
  const code = vsCode({ extensions: () => [extensionPackage()] });
  const runs = (part: string) =>
    until(() =>
      expect(code.languageServers().map(({ commandLine }) => commandLine)).toEqual([
        expect.stringContaining(part),
      ]),
    );

  test("the project's own dartgen is run, until the setting names another", async () => {
    const above = project({ 'pubspec.yaml': undefined, [installed]: ownProgram });
    const app = project({ [userFile]: user }, above.path('app'));
    const window = await code.openWithServer(app, userFile);
    await runs(above.path(installed));
    await typeAndSave(window);
    expect(app.read(userFile)).toContain('required this.id');
    app.write('.vscode/settings.json', JSON.stringify({ 'dartgen.path': repository }));
    await runs(program);
  });

  test('the setting can name the single executable', async () => {
    const app = userProject({ 'dartgen.path': 'dartgen' });
    const script = join(repository, 'scripts/build-executable.js');
    execFileSync(process.execPath, [script, app.path('dartgen')]);
    const window = await code.openWithServer(app, userFile);
    await runs(`${app.path('dartgen')} lsp`);
    await typeAndSave(window);
    expect(app.read(userFile)).toContain('required this.id');
  });

  test('a dartgen without a server and a wrong setting give way to the bundled one', async () => {
    const older =
      "console.log('Commands:\\n  run  generate once\\n  watch  generate on every save');";
    const app = userProject({ 'dartgen.path': 'nowhere' }, { [installed]: older });
    const window = await code.openWithServer(app);
    await window.notifies('nowhere is not a dartgen with the lsp command');
    await runs('dist/dartgen/bin/dartgen.js');
    await window.page.locator('.statusbar-item[aria-label^="dartgen, "]').click();
    const output = window.page.locator('.output-view .view-lines');
    await until(async () => expect(await output.innerText()).toMatch(/passed\s+over/));
  });

  test('the server can be restarted', async () => {
    const app = userProject();
    const window = await code.openWithServer(app, userFile);
    await runs('lsp');
    const [{ pid }] = code.languageServers();
    await window.command('dartgen: Restart the Server');
    await until(() =>
      expect(code.languageServers()).toEqual([expect.not.objectContaining({ pid })]),
    );
    await window.hasServer();
    await typeAndSave(window);
    expect(app.read(userFile)).toContain('required this.id');
  });
});

describe('in an untrusted workspace', () => {
  const code = vsCode({ extensions: () => [extensionPackage()], asksForTrust: true });

  test('nothing is run or written until it is trusted', async () => {
    const app = userProject({ 'dartgen.path': installed }, { [installed]: ownProgram });
    const before = app.tree();
    const window = await code.open(app, userFile);
    await window.hasStatus('off');
    await typeAndSave(window);
    await window.press('F1');
    await window.type('dartgen: ');
    const offered = window.page.locator('.quick-input-list .monaco-list-row', {
      hasText: 'dartgen:',
    });
    await until(async () =>
      expect(await offered.allInnerTexts()).toEqual([expect.stringContaining('Show Output')]),
    );
    await window.press('Escape');
    expect(app.tree()).toEqual({ ...before, [userFile]: user.replace('id;', 'id; // Saved.') });
    expect([existsSync(app.path('.dart_tool')), code.languageServers()]).toEqual([false, []]);

    await window.command('Manage Workspace Trust');
    await window.page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await window.hasServer();
    expect(existsSync(app.path(`${installed}.ran`))).toBe(true);
  });
});
