import { ChevronDown, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { FONT_NAMES, FONTS } from '@/lib/config/fonts';
import { PRESETS, type PresetName } from '@/lib/config/presets';
import { AccentChoice } from './accent-choice';
import { Labelled, Note, type DesignProps } from './labelled';
import { PictureChoice } from './picture-choice';
import { PresetChoice } from './preset-choice';

type TextKey = 'title' | 'description' | 'footer' | 'css' | 'head';

export function DesignFields(props: DesignProps): ReactNode {
  const { form, errors, onChange } = props;
  const text = (
    key: TextKey,
    label: string,
    rows: number,
    placeholder?: string,
    hint?: string,
  ): ReactNode => {
    const [Control, isCode] = [rows > 1 ? 'textarea' : 'input', key === 'css' || key === 'head'] as const;
    return (
      <Labelled label={label} hint={hint} error={errors[key]}>
        {(control) => (
          <Control
            {...control}
            {...(rows > 1 && { rows })}
            dir={isCode ? 'ltr' : 'auto'}
            spellCheck={!isCode}
            placeholder={placeholder}
            className={`input ${isCode ? 'font-mono sm:text-xs' : ''}`}
            value={form[key]}
            onChange={({ target }) => onChange({ [key]: target.value })}
          />
        )}
      </Labelled>
    );
  };
  const font = (key: 'headings' | 'text', label: string): ReactNode => (
    <Labelled label={label} error={errors.fonts}>
      {(control) => (
        <select
          {...control}
          className="input"
          value={form[key]}
          onChange={({ target }) => onChange({ [key]: target.value })}
        >
          <option value="">
            {FONTS[PRESETS[form.preset as PresetName][key]].title}, as the layout has it
          </option>
          {FONT_NAMES.map((name) => (
            <option key={name} value={name}>
              {FONTS[name].title}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
  return (
    <div className="divide-y divide-rule pb-10">
      <Group title="Layout">
        <PresetChoice {...props} />
      </Group>
      <Group title="Name and logo">
        {text('title', 'Name', 1)}
        {text('description', 'Description', 2)}
        <div className="grid grid-cols-[1fr_6.5rem] gap-3">
          <PictureChoice {...props} name="logo" label="Logo" />
          <PictureChoice {...props} name="icon" label="Icon" />
        </div>
        <Note
          error={errors.logo ?? errors.icon}
          hint="A wide logo takes the place of the name. The icon is for the browser's tab. An SVG loses its scripts and links."
        />
      </Group>
      <Group title="Colour and type">
        <AccentChoice {...props} />
        {font('headings', 'Font of headings')}
        {font('text', 'Font of text')}
      </Group>
      <Group title="Footer">
        {text('footer', 'Footer text', 2, '© Your name')}
        <Links {...props} />
      </Group>
      <details className="group">
        <summary className="eyebrow flex min-h-14 list-none items-center justify-between px-5">
          Your own code <ChevronDown className="group-open:rotate-180" />
        </summary>
        <div className="space-y-4 px-5">
          {text(
            'css',
            'CSS',
            8,
            '.headline { letter-spacing: 0; }',
            "It comes after the theme's own styles.",
          )}
          {text(
            'head',
            'Tags for the head',
            6,
            '<script defer src="https://…"></script>',
            'They are not in the preview. A script can do all that a signed-in admin can, so add only one that you trust.',
          )}
        </div>
      </details>
    </div>
  );
}

function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="space-y-4 p-5">
      <h2 className="eyebrow">{title}</h2>
      {children}
    </section>
  );
}

function Links({ form: { links }, errors, onChange }: DesignProps): ReactNode {
  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="font-medium text-ink">Social links</legend>
      {links.map((link, at) => (
        <div key={at} className="grid grid-cols-[1fr_5.5rem_auto] items-center gap-1.5">
          {(['url', 'title'] as const).map((key) => (
            <input
              key={key}
              aria-label={`${key === 'url' ? 'Address' : 'Label'} of link ${at + 1}`}
              placeholder={key === 'url' ? 'instagram.com/you' : 'Label'}
              className="input"
              value={link[key]}
              onChange={({ target }) => onChange({ links: links.with(at, { ...link, [key]: target.value }) })}
            />
          ))}
          <button
            type="button"
            aria-label={`Remove link ${at + 1}`}
            className="icon-button"
            onClick={() => onChange({ links: links.toSpliced(at, 1) })}
          >
            <X />
          </button>
        </div>
      ))}
      <Note error={errors.links} />
      <button
        type="button"
        className="button"
        onClick={() => onChange({ links: [...links, { title: '', url: '' }] })}
      >
        <Plus /> Add a link
      </button>
    </fieldset>
  );
}
