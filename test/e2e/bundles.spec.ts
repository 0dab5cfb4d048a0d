import { expect, test } from './support/app';
import { cellOf, expectNoClipping, fieldOf, inspectorOf, shapeOf, tabOf, type } from './support/design';

test('bundles, risks and periods are typed in the inspector and the tables', async ({ app, page }) => {
  await app.openExample('Branch offices');
  await type(fieldOf(page, 'Periods, such as noon; evening'), 'noon; evening');
  await expect(inspectorOf(page)).toContainText('Loads here are those of noon');

  await shapeOf(page, 'Link north->leeds').click();
  await type(fieldOf(page, 'Members'), '2');
  await type(fieldOf(page, 'Shared risks'), 'canal;viaduct');
  await expect(fieldOf(page, 'Shared risks')).toHaveValue('canal; viaduct');
  await expectNoClipping(page);

  await tabOf(page, 'Flows').click();
  await type(cellOf(page, 'By period', 1), '1M');
  await expect(tabOf(page, 'Problems')).toHaveText('Problems 1');
  await type(cellOf(page, 'By period', 1), '1M; 2M');
  await expect(cellOf(page, 'By period', 1)).toHaveValue('1 Mbit/s; 2 Mbit/s');
  await expect(cellOf(page, 'Copies', 1)).toHaveValue('');
});
