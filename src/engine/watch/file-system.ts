/** The disk as a watcher needs to see it, with other programs at work on it. */
import { basename } from 'node:path';
import {
  disk,
  pause,
  sizeInStamp,
  type FileContent,
  type FileSystem,
} from '../../project/files/file-system.js';

const mostRetries = 50;

/**
 * Reads a file, and waits briefly if it was just emptied: an editor is then in the middle of a
 * save. A file without a stamp has just been written. But Linux sets the size to zero before it sets
 * the time, so a file that `hadContent` is waited for even if its stamp looks old.
 */
function readSettled(path: string, hadContent: boolean): FileContent | undefined {
  const isBeingSaved = (content: FileContent | undefined): boolean =>
    content?.bytes.length === 0 && (hadContent || content.stamp === undefined);
  let content = disk.read(path);
  for (let retry = 0; isBeingSaved(content) && retry < mostRetries; retry++) {
    pause(2);
    content = disk.read(path);
  }
  return content;
}

export function watchedDisk(): FileSystem {
  const withContent = new Set<string>();
  // `flutter clean` deletes package_config.json, but the packages that it lists are still there.
  const packageLists = new Map<string, FileContent>();
  const read = (path: string): FileContent | undefined => {
    const content = readSettled(path, withContent.has(path));
    if (content?.bytes.length) withContent.add(path);
    else withContent.delete(path);
    if (basename(path) !== 'package_config.json') return content;
    if (content) packageLists.set(path, { bytes: content.bytes });
    return content ?? packageLists.get(path);
  };
  // A file that the cache knows is not read at the start. Only its stamp is asked for.
  const stamp = (path: string): string | undefined => {
    const found = disk.stamp(path);
    if (sizeInStamp(found) > 0) withContent.add(path);
    return found;
  };
  return { ...disk, read, stamp };
}
