import { z } from 'zod';
import { overview } from '@/lib/analytics/overview';
import { RANGES } from '@/lib/analytics/ranges';
import { read } from '../operation';

export const FIGURE_OPERATIONS = {
  'figures/overview': read('publish', { range: z.enum(RANGES).default('30d') }, async (call, { range }) => {
    await call.visit.runtime.views.save();
    return { figures: await overview(call, range) };
  }),
};
