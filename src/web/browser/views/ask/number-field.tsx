import { useEffect, useRef, useState } from "preact/hooks";
import { shareOf } from "../../../../model/spec/checks.js";
import { type Limits, numberTyped } from "../../../typed.js";
import { amount } from "../../../words.js";
import { inPageTerms } from "../open/terms.js";

interface Props<Value> {
  id: string;
  value: Value | undefined;
  /** What an empty field stands for. Without it the field must be filled. */
  placeholder?: string;
  disabled?: boolean;
  onChange: (value: Value | undefined) => void;
}

interface Kind<Value> {
  /** Throws what to write instead. */
  read: (text: string) => Value;
  show: (value: Value) => string;
  inputMode?: "numeric" | "decimal";
  /** It takes effect only at Enter, or when the field is left. */
  isSlow?: boolean;
  isText?: boolean;
}

/** The first keys of "3.6m" are a number too, so typing takes effect only after a pause. */
const PAUSE_MS = 700;

export function NumberField({ whole, isShare, ...props }: Props<number> & Limits) {
  return (
    <TypedField
      {...props}
      read={(text) => numberTyped(text, { whole, isShare })}
      show={amount}
      inputMode={whole ? "numeric" : "decimal"}
    />
  );
}

/** In percent. */
export function ShareField({ share, onChange, ...props }: Omit<Props<string>, "value"> & { share?: string | number }) {
  return (
    <NumberField
      {...props}
      isShare
      value={share === undefined ? undefined : Number((100 * shareOf(share)).toPrecision(12))}
      onChange={(percent) => onChange(percent === undefined ? undefined : `${percent}%`)}
    />
  );
}

/** A value takes effect whole, or the one from before the typing stays, beside what is wrong. */
export function TypedField<Value>({
  id,
  value,
  placeholder,
  disabled,
  onChange,
  read,
  show,
  inputMode,
  isSlow,
  isText,
}: Props<Value> & Kind<Value>) {
  // What is being typed holds only until the value is changed from elsewhere.
  const [draft, setDraft] = useState<{ text: string; value?: Value; before?: Value; fault?: string }>();
  const typed = draft && draft.value === value ? draft : undefined;
  const before = typed ? typed.before : value;
  const wasKey = useRef(false);

  const commit = (text: string, isLast: boolean) => {
    let [next, fault] = [before, undefined as string | undefined];
    try {
      const isUntouched = before !== undefined && text === show(before);
      if (!isUntouched) next = text.trim() === "" && placeholder !== undefined ? undefined : read(text);
    } catch (error) {
      fault = `${inPageTerms((error as Error).message)}${before === undefined ? "" : ` It is still ${show(before)}.`}`;
    }
    const isEmpty = text.trim() === "";
    setDraft(
      isLast && (!fault || isEmpty) ? undefined : { text, value: next, before, fault: isEmpty ? undefined : fault },
    );
    if (next !== value) onChange(next);
    return fault;
  };
  const latest = useRef(commit);
  latest.current = commit;
  useEffect(() => {
    const timer = typed && !isSlow ? setTimeout(() => latest.current(typed.text, false), PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [typed?.text]);

  return (
    <>
      <input
        id={id}
        type="text"
        class={isText ? "words" : "number"}
        inputMode={inputMode}
        autocomplete="off"
        placeholder={placeholder}
        disabled={disabled}
        aria-invalid={typed?.fault !== undefined}
        aria-describedby={typed?.fault && `${id}-fault`}
        value={typed?.text ?? (value === undefined ? "" : show(value))}
        onKeyDown={(event) => {
          wasKey.current = true;
          // Around a field that is at fault, Enter must do nothing.
          if (event.key === "Enter" && typed && commit(event.currentTarget.value, true)) event.stopPropagation();
        }}
        onKeyUp={() => {
          wasKey.current = false;
        }}
        onInput={({ currentTarget: { value: text } }) =>
          wasKey.current || isSlow ? setDraft({ text, value, before }) : commit(text, false)
        }
        onBlur={({ currentTarget }) => {
          wasKey.current = false;
          if (typed) commit(currentTarget.value, true);
        }}
      />
      {typed?.fault && (
        <p id={`${id}-fault`} class="fault" role="alert">
          {typed.fault}
        </p>
      )}
    </>
  );
}
