using BinSketch.Wire.Json;

namespace BinSketch.Wire.Fields;

/// <summary>
/// The fields of one kind of request, each with a getter and a setter. It reads and writes the request as URL
/// parameters; <see cref="BodyTable{TRequest}"/> does so as JSON. It is immutable.
/// </summary>
internal sealed class FieldTable<TRequest>
{
    /// <param name="defaults">The request that results when no field is given.</param>
    public FieldTable(TRequest defaults)
        : this(defaults, []) { }

    private FieldTable(TRequest defaults, FieldBinding<TRequest>[] bindings)
    {
        Defaults = defaults;
        Bindings = bindings;
    }

    public TRequest Defaults { get; }

    /// <summary>In the order in which errors and the OpenAPI document list the fields.</summary>
    public FieldBinding<TRequest>[] Bindings { get; }

    public Field[] Fields => [.. Bindings.Select(binding => binding.Field)];

    /// <summary>Returns the table with one more field.</summary>
    /// <param name="field">The field.</param>
    /// <param name="get">Gives the value to send, or null to leave the field out.</param>
    /// <param name="set">Gives a copy of the request with the value that was received.</param>
    public FieldTable<TRequest> With<TValue>(
        Field<TValue> field,
        Func<TRequest, TValue?> get,
        Func<TRequest, TValue, TRequest> set
    )
        where TValue : struct =>
        With(
            new FieldBinding<TRequest, TValue>(
                field,
                request => get(request).HasValue,
                request => get(request)!.Value,
                set
            )
        );

    /// <summary>The same, for a value of a reference type.</summary>
    public FieldTable<TRequest> With<TValue>(
        Field<TValue> field,
        Func<TRequest, TValue?> get,
        Func<TRequest, TValue, TRequest> set
    )
        where TValue : class =>
        With(
            new FieldBinding<TRequest, TValue>(
                field,
                request => get(request) is not null,
                request => get(request)!,
                set
            )
        );

    public TRequest ReadUrl(UrlValues url)
    {
        var given = Array.FindAll(Bindings, binding => url.Has(binding.Field));
        string? setField = null;
        foreach (var binding in given.Where(binding => binding.Field.GivesSet))
        {
            ContentReader.Claim(ref setField, binding.Field.Name);
        }

        return given.Aggregate(Defaults, (request, binding) => binding.ReadUrl(url, request));
    }

    /// <summary>The names and texts of the parameters, not yet percent-encoded. Lists come last.</summary>
    public IEnumerable<(string Name, string Text)> WriteUrl(TRequest request) =>
        Bindings
            .Where(binding => binding.HasValue(request))
            .OrderBy(binding => binding.Field.Type.Repeats)
            .SelectMany(binding => binding.WriteUrl(request), (binding, text) => (binding.Field.Name, text));

    private FieldTable<TRequest> With(FieldBinding<TRequest> binding) => new(Defaults, [.. Bindings, binding]);
}
