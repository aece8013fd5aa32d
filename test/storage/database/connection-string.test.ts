import test from 'ava';
import {parametersOf, serversOf} from '../../../source/storage/database/connection-string.js';

const ENVIRONMENT = {HOME: '/no/such/folder', USER: 'me'};

const reads = test.macro({
	exec: (t, url, expected, environment = {}) => t.like(parametersOf(url, {...ENVIRONMENT, ...environment}), expected),
	title: (_, url) => `reads ${url}`,
});

test(reads, 'postgres://', {user: 'me', dbname: 'me', sslmode: 'prefer'});
test(reads, 'postgres://a/', {host: 'a', user: 'u', port: '7'}, {PGHOST: 'b', PGUSER: 'u', PGPORT: '7'});
test(reads, 'postgresql://a%40b:p%2F%C3%A9@h:1/d%2Fb', {user: 'a@b', password: 'p/é', host: 'h', dbname: 'd/b'});
test(reads, 'postgres://ann:a@b#c?d:50% e@h/d', {user: 'ann', password: 'a@b#c?d:50% e', host: 'h'});
test(reads, 'postgres://h?user=a@b&password=1+1=2&dbname=d', {host: 'h', user: 'a@b', password: '1+1=2', dbname: 'd'});
test(reads, 'postgres://%2Frun%2Fpg/d', {host: '/run/pg', dbname: 'd'});
test(reads, 'postgres://[::1]:1,b,c:3/d', {host: '::1,b,c', port: '1,,3'});
test(reads, 'postgres://h?options=-c+a%3Db&schema=x', {options: '-c a=b'});
test(reads, 'postgres://h?ssl=true', {sslmode: 'require'});
test(reads, 'postgres://h?sslmode=no-verify', {sslmode: 'require'});
test(reads, 'postgres://h?sslmode=verify-full', {sslrootcert: 'system'});

const refuses = test.macro({
	exec: (t, url, message) => t.throws(() => serversOf(parametersOf(url, ENVIRONMENT)), {message}),
	title: (_, url) => `refuses ${url}`,
});

test(refuses, 'postgres://h?sslmode=requir', /sslmode must be one of disable, allow/);
test(refuses, 'postgres://h?sslmod=require', /sslmod is not supported/);
test(refuses, 'postgres://h?gssencmode=require', /gssencmode must be one of/);
test(refuses, 'postgres://h?sslrootcert=system&sslmode=require', /needs sslmode=verify-full/);
test(refuses, 'postgres://h?connect_timeout=soon', /whole number/);
test(refuses, 'postgres://h?service=shop', /service shop is not defined/);
test(refuses, 'postgres://h:70000', /port must be a number/);
test(refuses, 'postgres://h?port=1,2', /one for each host/);
