import { useState } from "preact/hooks";
import { isTileAddress, OPEN_STREET_MAP, type TileServer } from "../../map/tiles.js";
import { Dialog } from "../shared/dialog.js";

/** Street tiles tell another host where the user is looking, so they are asked first. */
export function TilesDialog({ onClose }: { onClose: (server?: TileServer) => void }) {
  const [server, setServer] = useState(OPEN_STREET_MAP);
  const isValid = isTileAddress(server.address);
  const field = (key: keyof TileServer, name: string) => (
    <label class="stacked">
      {name}
      <input
        type="text"
        spellcheck={false}
        value={server[key]}
        onInput={({ currentTarget }) => setServer({ ...server, [key]: currentTarget.value })}
      />
    </label>
  );
  const footer = (
    <>
      <p class="hint">They are off again after a reload.</p>
      <button type="button" class="button primary" disabled={!isValid} onClick={() => onClose(server)}>
        Show streets
      </button>
    </>
  );
  return (
    <Dialog title="Street map" kind="narrow" footer={footer} onClose={() => onClose()}>
      <p>
        Streets come from a tile server. <strong>That server sees the area that you look at</strong>, and your internet
        address. Your sites, places and plans stay in this browser.
      </p>
      {field("address", "Tile server")}
      {!isValid && (
        <p class="fault" role="alert">
          {"Give an https address with {z}, {x} and {y} in it."}
        </p>
      )}
      {field("credit", "Credit")}
    </Dialog>
  );
}
