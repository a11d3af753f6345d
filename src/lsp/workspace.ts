/** The editor's folders, the projects in them, and the files that are open. */
import { dirname, join } from 'node:path';
import { configName, UsageError } from '../config/config.js';
import { locateProject } from '../config/locate.js';
import type { ProjectPaths } from '../config/nearest.js';
import { listProjects } from '../config/projects.js';
import { Problem } from '../diagnostics/diagnostic.js';
import { EditorProject } from '../engine/editor/editor-project.js';
import { disk } from '../project/files/file-system.js';
import { Files } from '../project/files/files.js';
import { isWithin, relativePath } from '../project/files/paths.js';
import { memoized } from '../project/memoized.js';
import { Documents, fileUri, pathOf } from './documents.js';

/** Packages that pub or Flutter has downloaded, which people open to read. */
const downloaded = /[\\/](?:\.pub-cache|Pub[\\/]Cache|\.dart_tool|\.fvm|\.symlinks)[\\/]/;

export class Workspace {
  readonly documents = new Documents();
  /** From each folder's path to its URI as the editor spells it, which may lead through a link. */
  private readonly folders = new Map<string, string>();
  private readonly projectsByConfig = new Map<string, EditorProject>();
  private readonly projectsByFolder = new Map<string, EditorProject | undefined>();

  /** Returns the projects that a run in that folder would cover, dependencies first. */
  addFolder(uri: string): EditorProject[] {
    const folder = pathOf(uri);
    if (folder === undefined) return [];
    this.folders.set(folder, uri.replace(/\/$/, ''));
    this.projectsByFolder.clear();
    const top = locate(folder);
    const listed = top && unlessMisconfigured(() => listProjects(top, new Files(disk)).projects);
    return (listed ?? (top ? [top] : [])).map((paths) => this.projectAt(paths));
  }

  /** Returns the projects that no folder has any more. */
  removeFolder(uri: string): EditorProject[] {
    this.folders.delete(pathOf(uri) ?? '');
    this.projectsByFolder.clear();
    const isKept = ({ paths: { root } }: EditorProject): boolean =>
      [...this.folders.keys()].some((folder) => isWithin(folder, root) || isWithin(root, folder));
    const dropped = this.projects().filter((project) => !isKept(project));
    for (const { paths } of dropped) this.projectsByConfig.delete(paths.configPath);
    return dropped;
  }

  projects(): EditorProject[] {
    return [...this.projectsByConfig.values()];
  }

  /** Undefined for a file that dartgen leaves alone, since it is in no folder or in no package. */
  projectOf(path: string): EditorProject | undefined {
    return memoized(this.projectsByFolder, dirname(path), () => {
      const isOurs =
        this.folders.size === 0 ? !downloaded.test(path) : this.folderAround(path) !== undefined;
      const paths = isOurs ? locate(dirname(path)) : undefined;
      return paths && this.projectAt(paths);
    });
  }

  /** To be called when a config or a pubspec.yaml may have come or gone. */
  locateProjectsAgain(): void {
    this.projectsByFolder.clear();
  }

  noteChange(path: string): void {
    for (const project of this.projectsByConfig.values()) project.noteChange(path);
  }

  /** The file's URI as the editor spells it. */
  uriOf(path: string): string {
    const open = this.documents.at(path);
    if (open) return open.uri;
    const folder = this.folderAround(path);
    const uri = folder && this.folders.get(folder);
    if (!folder || !uri) return fileUri(path);
    return uri + fileUri(path).slice(fileUri(folder).length);
  }

  private folderAround(path: string): string | undefined {
    return [...this.folders.keys()].find(
      (folder) => isWithin(folder, path) && !downloaded.test(`/${relativePath(folder, path)}`),
    );
  }

  private projectAt(paths: ProjectPaths): EditorProject {
    return memoized(this.projectsByConfig, paths.configPath, () => new EditorProject(paths));
  }
}

/** If a config on the way is wrong, its project is taken, so that the fault gets reported. */
function locate(folder: string): ProjectPaths | undefined {
  try {
    return locateProject({ cwd: folder });
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof Problem)) throw error;
    const root = error.diagnostics[0] && dirname(error.diagnostics[0].path);
    return root === undefined ? undefined : { root, configPath: join(root, configName) };
  }
}

/** A fault in a config is reported when its project is planned, so here it only ends the search. */
function unlessMisconfigured<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UsageError || error instanceof Problem) return undefined;
    throw error;
  }
}
