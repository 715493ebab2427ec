import { useEffect, useState } from "preact/hooks";
import { useLatest } from "../controls/hooks";
import { get } from "./client";
import { linkLost } from "./feed";

export interface Resource<T> {
  /** The newest answer. It stays while the next is fetched, so that nothing flickers. */
  data?: T;
  error?: string;
}

/**
 * Fetches `url`, unless it is null, and again when it or `version` changes or the connection returns.
 * With a loader of its own, `url` can be any text that names what is loaded.
 */
export function useResource<T>(
  url: string | null,
  version: string | number = 0,
  load: (url: string, signal: AbortSignal) => Promise<T> = get,
): Resource<T> {
  const [resource, setResource] = useState<Resource<T>>({});
  const loader = useLatest(load);
  const offline = linkLost.value;
  useEffect(() => {
    if (url === null) return setResource({});
    const stale = new AbortController();
    loader.current(url, stale.signal).then(
      (data) => stale.signal.aborted || setResource({ data }),
      (failure: Error) =>
        stale.signal.aborted || setResource((old) => (offline && old.data ? old : { error: failure.message })),
    );
    return () => stale.abort();
  }, [url, version, offline, loader]);
  return resource;
}
