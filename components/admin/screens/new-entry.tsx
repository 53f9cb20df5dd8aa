import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { choiceField, field } from '@/components/fields/build-field';
import type { SiteOutline } from '@/lib/editing/panel/site-outline';
import { asText } from '@/lib/text/values';
import { call } from '../api/client';
import { useOutline } from '../api/use-api';
import { entryHref } from '../ui/entry-status';
import { FormDialog } from '../ui/quick-form';

export function NewEntryDialog({
  collection,
  onClose,
}: {
  collection: SiteOutline['collections'][number];
  onClose: () => void;
}): ReactNode {
  const [, navigate] = useLocation();
  const languages = useOutline().languages.filter(({ handle }) => collection.languages.includes(handle));
  const blueprints = collection.blueprints.filter(({ isHidden }) => !isHidden);
  return (
    <FormDialog
      title={`New in ${collection.title}`}
      fields={[
        field('title', 'text', {
          required: true,
          instructions: 'It starts as a draft, which only staff can see.',
        }),
        ...(blueprints.length > 1 ? [choiceField('blueprint', 'Kind', blueprints)] : []),
        ...(languages.length > 1 ? [choiceField('language', 'Language', languages)] : []),
      ]}
      initial={{ blueprint: blueprints[0]?.handle ?? null, language: languages[0]?.handle ?? null }}
      action="Create"
      onClose={onClose}
      onSubmit={async ({ title, blueprint, language }) => {
        const { id } = await call('entries/create', {
          collection: collection.handle,
          title: asText(title) ?? '',
          blueprint: asText(blueprint) ?? undefined,
          language: asText(language) ?? undefined,
        });
        navigate(entryHref(id));
      }}
    />
  );
}
