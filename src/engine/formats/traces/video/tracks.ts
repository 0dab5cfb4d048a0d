import { Series } from '../../tables/series';
import type { Reading } from '../records/reading';

/** Keeps to one of a container's video streams. They are counted from 1, as they come. */
export class VideoChoice {
  private readonly series: Series;
  private readonly numbers = new Map<number, number>();

  constructor(reading: Reading) {
    this.series = new Series(reading);
  }

  takes(id: number): boolean {
    if (!this.numbers.has(id)) this.numbers.set(id, this.numbers.size + 1);
    return this.series.takes([`video ${this.numbers.get(id)}`]);
  }

  finish(): void {
    this.series.finish('their tracks');
  }
}

export function chooseTrack<Track>(tracks: Track[], reading: Reading): Track {
  const choice = new VideoChoice(reading);
  const [chosen] = tracks.filter((_, i) => choice.takes(i));
  choice.finish();
  return chosen;
}
