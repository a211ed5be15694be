import * as z from 'zod'

// Zod tries `new Function` when it builds a schema, and the content security policy forbids that.
z.config({ jitless: true })
