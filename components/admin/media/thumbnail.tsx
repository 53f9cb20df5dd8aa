import { FileText, ImageOff } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { addressOf } from '../api/client';
import type { Target } from './uploads';

/** Where the control panel gets the file that a text or a field names. */
export function mediaAddress(reference: string, target: Target, width: number): string {
  return /^(https?:|data:|\/\/)/.test(reference)
    ? reference
    : addressOf('media/file', { ...target, reference, width });
}

export function Thumbnail({
  reference,
  target,
  width = 160,
  className,
}: {
  reference: string;
  target: Target;
  width?: number;
  className: string;
}): ReactNode {
  const [missing, setMissing] = useState<string | null>(null);
  const isDocument = /\.(pdf|mp[34]|webm|mov|vtt|m4a|ogg|wav)$/i.test(reference);
  if (isDocument || missing === reference)
    return (
      <span className={`flex items-center justify-center bg-wash text-muted ${className}`}>
        {isDocument ? <FileText className="size-6" /> : <ImageOff className="size-6" />}
      </span>
    );
  return (
    <img
      src={mediaAddress(reference, target, width)}
      alt=""
      loading="lazy"
      className={`bg-wash ${className}`}
      onError={() => setMissing(reference)}
    />
  );
}
