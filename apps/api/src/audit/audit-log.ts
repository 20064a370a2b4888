import { ownedBy } from '@paggo/domain/accounts/actor';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';

const AuditEntry = builder.prismaObject('AuditEntry', {
  description: 'Something that a user or an API key did.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    action: t.exposeString('action', { description: 'The mutation, such as `refundOrder`.' }),
    actorId: t.exposeID('actorId', { description: 'The user or the API key.' }),
    actorName: t.exposeString('actorName', { description: "The user's address, or the key's name." }),
    subjectId: t.exposeID('subjectId', {
      nullable: true,
      description: 'The record that it made or changed.',
    }),
    ip: t.exposeString('ip', { nullable: true, description: 'Where the request came from.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'In real time.' }),
  }),
});

builder.queryField('auditLog', (t) =>
  t.prismaConnection(
    {
      authScopes: { can: 'team:read' },
      description: 'Every sign-in and every change by a user or an API key, newest first.',
      type: AuditEntry,
      cursor: 'id',
      resolve: (query, _root, _args, context) =>
        context.deps.db.auditEntry.findMany({
          ...query,
          where: ownedBy(actorOf(context)),
          orderBy: { id: 'desc' },
        }),
    },
    { name: 'AuditEntryConnection', description: 'A page of the audit log.' },
    { name: 'AuditEntryEdge' },
  ),
);
