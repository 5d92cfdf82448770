// Routes and guards stay, wherever the decorator stands, and with hooks on a subclass or an
// instance. Compile this with `experimentalDecorators`.
import { Controller, Get, Module, UseGuards } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { before } from 'bluebird-hooks/decorators';

@Controller()
class Reports {
  @Get('report')
  @before(() => console.log('never reached'))
  @UseGuards({ canActivate: () => false })
  report() {}
}
@Module({ controllers: [Reports] })
class App {}

const app = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
await app.listen(0, '127.0.0.1');
console.log((await fetch(`${await app.getUrl()}/report`)).status);
await app.close();

// Prints:
// 403
