using System.Runtime.CompilerServices;
using System.Text.Json;

namespace BinSketch.Client.Http;

/// <summary>Reads the result of a pairs or knn job as it arrives, and holds no more than one piece of it.</summary>
internal sealed class PairsReader
{
    private byte[] _unread = [];
    private JsonReaderState _state;
    private long? _total;
    private IReadOnlyList<HistogramBin>? _histogram;
    private bool _inPairs;
    private bool _ended;

    /// <summary>Reads only as far as the total and the histogram.</summary>
    public static async Task<PairsResult> OpenAsync(Transport transport, Target result, CancellationToken cancel)
    {
        var reader = new PairsReader();
        await foreach (var piece in transport.StreamAsync(result, cancel).ConfigureAwait(false))
        {
            reader.Take(piece.Span);
            if (reader is { _total: { } total, _histogram: { } histogram })
            {
                return new(total, histogram, ReadAsync(transport, result, CancellationToken.None));
            }
        }

        throw IncompleteAnswer(null);
    }

    /// <summary>Each enumeration requests the result anew.</summary>
    public static async IAsyncEnumerable<SimilarPair> ReadAsync(
        Transport transport,
        Target result,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var reader = new PairsReader();
        await foreach (var piece in transport.StreamAsync(result, cancel).ConfigureAwait(false))
        {
            foreach (var pair in reader.Take(piece.Span))
            {
                cancel.ThrowIfCancellationRequested();
                yield return pair;
            }
        }

        if (!reader._ended)
        {
            throw IncompleteAnswer(null);
        }
    }

    private static HttpRequestException IncompleteAnswer(Exception? cause) =>
        new(
            HttpRequestError.InvalidResponse,
            "The answer is not a whole list of pairs. Check the address, and try again.",
            cause
        );

    /// <summary>Returns the pairs that this piece completes.</summary>
    private List<SimilarPair> Take(ReadOnlySpan<byte> piece)
    {
        byte[] text = [.. _unread, .. piece];
        var pairs = new List<SimilarPair>();
        var json = new Utf8JsonReader(text, isFinalBlock: false, _state);
        try
        {
            // Each step works on a copy, so that an incomplete one can be repeated with the next piece.
            var ahead = json;
            while (TryStep(ref ahead, pairs))
            {
                json = ahead;
            }
        }
        catch (JsonException error)
        {
            throw IncompleteAnswer(error);
        }

        _unread = text[(int)json.BytesConsumed..];
        _state = json.CurrentState;
        return pairs;
    }

    /// <summary>
    /// Reads one bracket, pair or field. If that has not arrived whole, nothing changes but the reader.
    /// </summary>
    private bool TryStep(ref Utf8JsonReader json, List<SimilarPair> pairs)
    {
        if (!json.Read())
        {
            return false;
        }

        if (json.CurrentDepth == 0 || json.TokenType == JsonTokenType.EndArray)
        {
            _inPairs = false;
            _ended = json.TokenType == JsonTokenType.EndObject;
            return true;
        }

        var name = json.TokenType == JsonTokenType.PropertyName ? json.GetString() : null;
        if (name is not null && !json.Read())
        {
            return false;
        }

        var value = json;
        if (name is "pairs" or "neighbours" && json.TokenType == JsonTokenType.StartArray)
        {
            _inPairs = true;
        }
        else if (!json.TrySkip())
        {
            return false;
        }
        else if (_inPairs)
        {
            pairs.Add(
                JsonSerializer.Deserialize(ref value, AnswerContext.Default.SimilarPair) ?? throw IncompleteAnswer(null)
            );
        }
        else if (name == "total")
        {
            _total = JsonSerializer.Deserialize(ref value, AnswerContext.Default.Int64);
        }
        else if (name == "histogram")
        {
            _histogram = JsonSerializer.Deserialize(ref value, AnswerContext.Default.IReadOnlyListHistogramBin);
        }

        return true;
    }
}
