import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import pg from 'pg';

// The peer: the least that a server can do to keep a request's body. One INSERT, committed before it answers.

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
await pool.query('CREATE TABLE bodies (id bigserial PRIMARY KEY, body bytea NOT NULL)');

createServer((request, response) => {
  if (request.method === 'GET') return void response.end();
  buffer(request)
    .then((body) => pool.query('INSERT INTO bodies (body) VALUES ($1)', [body]))
    .then(
      () => response.end('{}'),
      () => response.writeHead(500).end(),
    );
}).listen(Number(process.argv[2]), '127.0.0.1');
