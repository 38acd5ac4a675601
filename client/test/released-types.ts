/** Uses of released types that a wider union would break. `tsc` checks this file, and nothing runs it. */
import { expectTypeOf } from 'vitest';
import type * as auth from '../src/index.ts';

expectTypeOf<auth.LoweredTerm>().toEqualTypeOf<'functions' | 'allowance' | 'period' | 'until'>();
expectTypeOf<auth.GrantOutcome['lowered']>().toEqualTypeOf<auth.LoweredTerm[]>();
expectTypeOf<auth.GrantOutcome['state']>().toEqualTypeOf<'granted' | 'lowered' | 'absent'>();
expectTypeOf<{ state: 'absent'; grant: undefined; lowered: [] }>().toExtend<auth.GrantOutcome>();
expectTypeOf<auth.GrantReply['signed']>().toEqualTypeOf<auth.SignedLimitedGrant | undefined>();
expectTypeOf<auth.Limit['allowance' | 'remaining']>().toEqualTypeOf<bigint>();
