import { Dialog } from "./dialog.js";

export function ForgetDialog({ what, onForget, onClose }: { what: string; onForget: () => void; onClose: () => void }) {
  const forget = ({ detail }: MouseEvent) => {
    // The second half of a double click is no answer.
    if (detail > 1) return;
    onForget();
    onClose();
  };
  const footer = (
    <>
      <p class="hint">This cannot be undone.</p>
      <button type="button" class="button" onClick={onClose}>
        Keep it
      </button>
      <button type="button" class="button primary" onClick={forget}>
        Forget for good
      </button>
    </>
  );
  return (
    <Dialog title="Forget saved work?" kind="narrow" footer={footer} onClose={onClose}>
      <p>This removes {what} from this browser, with its scenarios. To keep a copy, download its project first.</p>
    </Dialog>
  );
}
