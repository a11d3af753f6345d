/** Finds the folders and Dart packages that a command is about. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { window, workspace } from 'vscode';

/** The files that tools keep, among which no package or schema of the user's lies. */
export const toolFolders = '**/{.*,build,node_modules,ephemeral}/**';

/** `folder` and all above it, the nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** The root of the package that `path` lies in. */
function packageOf(path: string): string | undefined {
  return foldersUpFrom(path).find((folder) => existsSync(join(folder, 'pubspec.yaml')));
}

export function activeFolder(): string | undefined {
  const uri = window.activeTextEditor?.document.uri;
  return uri?.scheme === 'file' ? dirname(uri.fsPath) : undefined;
}

/**
 * The package of the path that was clicked, or else the only package, or else the one that the user
 * picks. It is undefined if they cancel.
 */
export async function choosePackage(clicked?: string): Promise<string | undefined> {
  const around = clicked === undefined ? undefined : packageOf(clicked);
  if (around !== undefined) return around;
  const pubspecs = await workspace.findFiles('**/pubspec.yaml', toolFolders);
  const active = activeFolder();
  const candidates = [
    active === undefined ? undefined : packageOf(active),
    ...pubspecs.map(({ fsPath }) => dirname(fsPath)).sort(),
    ...(workspace.workspaceFolders ?? []).map(({ uri }) => packageOf(uri.fsPath)),
  ];
  const roots = [...new Set(candidates)].filter((root) => root !== undefined);
  if (roots.length === 0)
    void window.showErrorMessage('There is no pubspec.yaml in this workspace.');
  if (roots.length <= 1) return roots[0];
  const items = roots.map((root) => ({ label: workspace.asRelativePath(root), root }));
  return (await window.showQuickPick(items, { title: 'In which package?' }))?.root;
}
