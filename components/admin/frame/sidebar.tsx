import {
  ArrowUpRight,
  Search,
  Inbox,
  Mail,
  FileText,
  FileUp,
  Files,
  Gem,
  Images,
  LayoutDashboard,
  LogOut,
  MessageSquare,
  Network,
  Palette,
  ScrollText,
  Send,
  Settings,
  ShieldCheck,
  Signpost,
  Trash2,
  Users,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { can, type Ability } from '@/lib/accounts/staff/roles';
import { BASE, post } from '../api/client';
import { useOutline, useTask } from '../api/use-api';

type Place = [label: string, href: string, icon: LucideIcon, needs: Ability, holds?: RegExp];

export function Sidebar({ isOpen }: { isOpen: boolean }): ReactNode {
  const { staff, title, collections } = useOutline();
  const [path] = useLocation();
  const task = useTask();
  const groups: [heading: string | null, places: Place[]][] = [
    [
      null,
      [
        ['Dashboard', '/', LayoutDashboard, 'enter'],
        ['Search', '/search', Search, 'write'],
      ],
    ],
    [
      'Content',
      [
        ...collections.map((collection): Place => [
          collection.title,
          `/collections/${collection.handle}`,
          collection.isDated ? FileText : Files,
          'write',
        ]),
        ['Media', '/media', Images, 'write'],
        ['Structure', '/structure', Network, 'publish', /^\/(taxonomies|globals|trees|blueprint)\b/],
        ['Trash', '/trash', Trash2, 'publish'],
      ],
    ],
    [
      'Audience',
      [
        ['Comments', '/comments', MessageSquare, 'moderate'],
        ['Forms', '/forms', Inbox, 'publish'],
        ['Newsletter', '/newsletter', Mail, 'publish'],
        ['Readers', '/readers', Users, 'manage'],
        ['Tiers', '/tiers', Gem, 'manage'],
      ],
    ],
    [
      'Site',
      [
        ['Design', '/design', Palette, 'manage'],
        ['Settings', '/settings', Settings, 'manage'],
        ['Redirects', '/redirects', Signpost, 'manage'],
        ['Staff', '/staff', ShieldCheck, 'manage'],
        ['Import', '/import', FileUp, 'manage'],
        ['Outbox', '/outbox', Send, 'manage'],
        ['Audit log', '/audit', ScrollText, 'manage'],
      ],
    ],
  ];
  const logOut = (): void =>
    task.start(() => post('/logout', {}).then(() => new Promise(() => location.assign(`${BASE}/login`))));

  return (
    <nav
      aria-label="Control panel"
      className={`flex-col border-rule bg-wash/60 lg:fixed lg:inset-y-0 lg:flex lg:w-60 lg:border-e ${isOpen ? 'flex' : 'hidden'}`}
    >
      <a
        href="/"
        target="_blank"
        className="group flex items-center justify-between gap-2 px-5 pt-5 pb-3"
        aria-label={`View ${title}`}
      >
        <span className="headline truncate text-2xl">{title}</span>
        <ArrowUpRight className="text-muted group-hover:text-ink" />
      </a>
      <div className="grow space-y-4 overflow-y-auto px-3 py-1">
        {groups.map(([heading, places]) => {
          const allowed = places.filter(([, , , needs]) => can(staff, needs));
          return (
            allowed.length > 0 && (
              <div key={heading}>
                {heading && <p className="eyebrow px-2 pb-1">{heading}</p>}
                {allowed.map(([label, href, Icon, , holds]) => (
                  <Link
                    key={href}
                    href={href}
                    aria-current={
                      path === href || path.startsWith(`${href}/`) || holds?.test(path) ? 'page' : undefined
                    }
                    className="flex min-h-10 items-center gap-2.5 rounded-lg px-2 font-medium hover:text-ink focus-visible:-outline-offset-2 aria-[current]:bg-sheet aria-[current]:text-ink aria-[current]:shadow-xs lg:min-h-8"
                  >
                    <Icon className="text-muted" /> <span className="truncate">{label}</span>
                  </Link>
                ))}
              </div>
            )
          );
        })}
      </div>
      <div className="mt-3 flex items-center gap-1 border-t border-rule p-3">
        <Link
          href="/account"
          className="flex min-w-0 grow items-center gap-2.5 rounded-lg p-1 hover:bg-sheet"
        >
          <span
            aria-hidden
            className="flex size-8 shrink-0 items-center justify-center rounded-full bg-accent font-semibold text-paper uppercase"
          >
            {[...staff.name][0]}
          </span>
          <span className="min-w-0">
            <span className="block truncate font-medium text-ink">{staff.name}</span>
            <span className="block text-xs text-muted capitalize">{staff.role}</span>
          </span>
        </Link>
        <button type="button" aria-label="Log out" title="Log out" className="icon-button" onClick={logOut}>
          <LogOut />
        </button>
      </div>
    </nav>
  );
}
