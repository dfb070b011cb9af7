import { useState } from "preact/hooks";
import { amount } from "../../../words.js";

interface Props {
  id: string;
  value: number | undefined;
  /** What an empty field stands for. Without it the field must be filled. */
  placeholder?: string;
  whole?: boolean;
  most?: number;
  disabled?: boolean;
  onChange: (value: number | undefined) => void;
}

/** Commas only in threes, so that "1,5" is refused rather than read as 15. */
const NUMBER = /^((\d{1,3}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function NumberField({ id, value, placeholder, whole, most = Infinity, disabled, onChange }: Props) {
  // What is being typed holds only until the value is changed from elsewhere.
  const [draft, setDraft] = useState<{ text: string; value: number | undefined; valid: boolean }>();
  const typed = draft?.value === value ? draft : undefined;

  const type = (text: string) => {
    const trimmed = text.trim();
    const number = NUMBER.test(trimmed) ? Number(trimmed.replaceAll(",", "")) : undefined;
    const isNumber = (whole ? Number.isSafeInteger : Number.isFinite)(number) && Number(number) <= most;
    const valid = trimmed === "" ? placeholder !== undefined : isNumber;
    setDraft({ text, value: valid ? number : value, valid });
    if (valid) onChange(number);
  };
  const faulty = typed?.valid === false && typed.text !== "";

  return (
    <>
      <input
        id={id}
        type="text"
        class="number"
        inputMode={whole ? "numeric" : "decimal"}
        autocomplete="off"
        placeholder={placeholder}
        disabled={disabled}
        aria-invalid={faulty}
        aria-describedby={faulty ? `${id}-fault` : undefined}
        value={typed?.text ?? (value === undefined ? "" : amount(value))}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onBlur={() => setDraft(undefined)}
      />
      {faulty && (
        <p id={`${id}-fault`} class="fault" role="alert">
          {whole
            ? "Give a whole number, such as 12."
            : most < Infinity
              ? `Give a number up to ${most}.`
              : "Give a number, such as 1500 or 2.5."}
        </p>
      )}
    </>
  );
}
