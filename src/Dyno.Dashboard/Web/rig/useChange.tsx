import { useState } from "preact/hooks";
import { Refusal } from "../api/client";
import { Dialog } from "../controls/Dialog";

type Change = (interrupt: boolean) => Promise<unknown>;

const meetsCut = (failure: Error) => failure instanceof Refusal && failure.code === "cut-under-way";

/** Makes a change that ends the recording. `outcome` shows why it failed, or asks before a cut is interrupted. */
export function useChange() {
  const [state, setState] = useState<{ busy?: boolean; failure?: string; held?: Change }>({});
  const make = (change: Change, interrupt = false) => {
    setState({ busy: true });
    change(interrupt).then(
      () => setState({}),
      (failure: Error) => setState(meetsCut(failure) ? { held: change } : { failure: failure.message }),
    );
  };
  const { busy = false, failure, held } = state;
  const outcome = held ? (
    <Dialog title="A cut is in progress" onClose={() => setState({})}>
      <p>This ends the recording in the middle of the cut. What has been measured is kept.</p>
      <footer class="row">
        <button type="button" class="push" onClick={() => setState({})}>
          Cancel
        </button>
        <button type="button" class="primary" onClick={() => make(held, true)}>
          Interrupt the cut
        </button>
      </footer>
    </Dialog>
  ) : (
    failure && (
      <p class="note bad" role="alert">
        {failure}
      </p>
    )
  );
  return { make, busy, outcome };
}
