import {
  ColumnTypeEnum,
  type ColumnType,
  type SqlQuery,
  type SqlResultSet,
} from '@prisma/driver-adapter-utils';
import type { Column, SqlValue } from './sqlite-driver';

/** The types that Prisma's migrations declare. */
const DECLARED: Record<string, ColumnType> = {
  TEXT: ColumnTypeEnum.Text,
  INTEGER: ColumnTypeEnum.Int32,
  BIGINT: ColumnTypeEnum.Int64,
  REAL: ColumnTypeEnum.Double,
  BOOLEAN: ColumnTypeEnum.Boolean,
  DATETIME: ColumnTypeEnum.DateTime,
  BLOB: ColumnTypeEnum.Bytes,
};

export function toSqlValues({ args, argTypes }: SqlQuery): SqlValue[] {
  return args.map((value, at) => toSqlValue(value, argTypes[at]?.scalarType));
}

export function toSqlValue(value: unknown, type?: string): SqlValue {
  if (value === null || value === undefined) return null;
  if (typeof value === 'boolean') return Number(value);
  // Times are compared as text, so they must be spelt as those of every release are.
  if (value instanceof Date || type === 'datetime')
    return new Date(value as Date | string).toISOString().replace('Z', '+00:00');
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  if (typeof value !== 'string') return value as SqlValue;
  if (type === 'bytes') return Buffer.from(value, 'base64');
  if (type === 'bigint') return BigInt(value);
  return type === 'int' || type === 'float' ? Number(value) : value;
}

export function toResultSet(columns: Column[], rows: SqlValue[][]): SqlResultSet {
  const columnTypes = columns.map(
    ({ type }, at) => DECLARED[type?.toUpperCase() ?? ''] ?? inferType(rows, at),
  );
  for (const [at, type] of columnTypes.entries())
    if (type === ColumnTypeEnum.DateTime)
      for (const row of rows) if (typeof row[at] === 'number') row[at] = new Date(row[at]).toISOString();
  return { columnNames: columns.map(({ name }) => name), columnTypes, rows };
}

function inferType(rows: SqlValue[][], at: number): ColumnType {
  const values = rows.map((row) => row[at]).filter((value) => value !== null);
  if (typeof values[0] === 'string') return ColumnTypeEnum.Text;
  if (typeof values[0] === 'object') return ColumnTypeEnum.Bytes;
  return values.every(Number.isInteger) ? ColumnTypeEnum.Int64 : ColumnTypeEnum.Double;
}
