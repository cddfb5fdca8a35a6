using System.Diagnostics;
using BinSketch.Search;

namespace BinSketch.Benchmarks.Harness;

/// <summary>The answers to some queries, and the time that each took.</summary>
internal sealed record Timed<T>(List<T> Answers, List<double> Milliseconds)
{
    public double Median => Percentile(0.5);

    public double Percentile(double share) => Milliseconds.Order().ElementAt((int)(share * Milliseconds.Count));

    public Timed<TOther> Select<TOther>(Converter<T, TOther> convert) => new(Answers.ConvertAll(convert), Milliseconds);
}

internal static class Timing
{
    private const int Turns = 7;

    /// <summary>
    /// Runs each query once on this thread, after warming up on them. After the first ten queries it stops once ten
    /// seconds have passed, so a slow method is timed on fewer.
    /// </summary>
    public static Timed<TAnswer> Each<TQuery, TAnswer>(
        IReadOnlyList<TQuery> queries,
        Settings settings,
        Func<TQuery, TAnswer> search
    )
    {
        // The warm-up lasts up to four times as long while some query has not run yet.
        var clock = Stopwatch.StartNew();
        for (var number = 0; clock.Elapsed < (number < queries.Count ? 4 : 1) * settings.WarmUp; number++)
        {
            search(queries[number % queries.Count]);
        }

        var started = Stopwatch.GetTimestamp();
        var runs = queries
            .TakeWhile((_, number) => number < 10 || Stopwatch.GetElapsedTime(started).TotalSeconds < 10)
            .Select(query => Once(() => search(query)))
            .ToList();
        return new(runs.ConvertAll(run => run.Result), runs.ConvertAll(run => 1000 * run.Seconds));
    }

    /// <summary>
    /// Times two methods in turns, so that a change in the machine's speed meets both. Returns each one's median turn.
    /// </summary>
    public static (Timed<T> First, Timed<T> Second) InTurns<T>(Func<Timed<T>> first, Func<Timed<T>> second)
    {
        List<Timed<T>> firstTurns = [];
        List<Timed<T>> secondTurns = [];
        for (var turn = 0; turn < Turns; turn++)
        {
            firstTurns.Add(first());
            secondTurns.Add(second());
        }

        return (MedianOf(firstTurns), MedianOf(secondTurns));

        static Timed<T> MedianOf(List<Timed<T>> turns) => turns.OrderBy(timed => timed.Median).ElementAt(Turns / 2);
    }

    public static (T Result, double Seconds) Once<T>(Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        var result = work();
        return (result, Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    public static double Seconds(Action work) =>
        Once(() =>
        {
            work();
            return true;
        }).Seconds;

    /// <summary>The documents of an answer, whose ids are their numbers.</summary>
    public static int[] DocumentNumbers(SearchAnswer answer) =>
        [.. answer.Results.Select(result => int.Parse(result.Id, null))];

    /// <summary>Ends the run unless the claim holds, so that no time is reported for a wrong answer.</summary>
    public static void Require(bool holds, string claim)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"The benchmark's check failed: {claim}.");
        }
    }
}
