// The files that are being opened, and what each is taken for.
import { FileSpreadsheet, Plus, Upload, X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { Opening } from "../../state/opening.js";
import { FILE_ROLES, type FileRole, type PageSource } from "../../worker/protocol.js";
import { IconButton } from "../shared/icon-button.js";

const ROLE_NAMES: Record<FileRole, string> = {
  sites: "Candidate sites",
  places: "Places to serve",
  vertices: "Places that are also sites",
  graph: "Distances or network",
};

type OnFiles = (files: File[]) => void;

function Picker({ kind, children, onFiles }: { kind: string; children: ComponentChildren; onFiles: OnFiles }) {
  return (
    <label class={`picker ${kind}`}>
      {children}
      <input
        type="file"
        multiple
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          // Otherwise the same file, mended, could not be picked again.
          currentTarget.value = "";
        }}
      />
    </label>
  );
}

export function DropZone({ onFiles }: { onFiles: OnFiles }) {
  return (
    <Picker kind="drop-zone" onFiles={onFiles}>
      <Upload size={26} />
      <strong>
        Drop files here, or <span class="link">browse</span>
      </strong>
      <span class="hint">
        A table of sites and a table of places, with positions. Or one table of towns, a table of distances, a street
        network, a graph or a project. CSV, Excel, GeoJSON, shapefiles, GeoPackage and KML all open.
      </span>
    </Picker>
  );
}

export function FileList({ opening, source, onFiles }: { opening: Opening; source: PageSource; onFiles: OnFiles }) {
  const roles = FILE_ROLES.filter((role) => source.files[role]);
  return (
    <ul class="files">
      {roles.map((role) => {
        const name = source.files[role]?.name;
        return (
          <li key={role}>
            <FileSpreadsheet size={18} />
            <span class="clip">{name}</span>
            <select
              aria-label={`What ${name} holds`}
              value={role}
              onChange={({ currentTarget }) => opening.move(role, currentTarget.value as FileRole)}
            >
              {FILE_ROLES.map((each) => (
                <option key={each} value={each}>
                  {ROLE_NAMES[each]}
                </option>
              ))}
            </select>
            <IconButton icon={X} label={`Remove ${name}`} onClick={() => opening.move(role)} />
          </li>
        );
      })}
      <li>
        <Picker kind="another" onFiles={onFiles}>
          <Plus size={16} />
          Add or replace a file
        </Picker>
      </li>
    </ul>
  );
}
