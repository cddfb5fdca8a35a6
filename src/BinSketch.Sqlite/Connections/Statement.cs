using SQLitePCL;

namespace BinSketch.Sqlite.Connections;

/// <summary>
/// One run of a prepared statement. Disposing it resets the statement, which invalidates the spans that it returned.
/// </summary>
internal readonly ref struct Statement(Connection connection, sqlite3_stmt handle)
{
    public void Bind(int parameter, long value) => connection.Check(raw.sqlite3_bind_int64(handle, parameter, value));

    public void Bind(int parameter, string value) => connection.Check(raw.sqlite3_bind_text(handle, parameter, value));

    /// <summary>An empty span is an empty blob, never NULL.</summary>
    public void Bind(int parameter, ReadOnlySpan<byte> value) =>
        connection.Check(
            value.IsEmpty
                ? raw.sqlite3_bind_zeroblob(handle, parameter, 0)
                : raw.sqlite3_bind_blob(handle, parameter, value)
        );

    /// <summary>Makes every parameter NULL, and frees SQLite's copies of their values.</summary>
    public void Unbind() => raw.sqlite3_clear_bindings(handle);

    /// <summary>Returns whether there is a row to read.</summary>
    public bool Step() =>
        raw.sqlite3_step(handle) switch
        {
            raw.SQLITE_ROW => true,
            raw.SQLITE_DONE => false,
            var code => throw connection.Fail(code),
        };

    public bool IsNull(int column) => raw.sqlite3_column_type(handle, column) == raw.SQLITE_NULL;

    public long? GetInt64OrNull(int column) => IsNull(column) ? null : GetInt64(column);

    public long GetInt64(int column) => raw.sqlite3_column_int64(handle, column);

    public int GetInt32(int column) => raw.sqlite3_column_int(handle, column);

    /// <summary>A blob, or text as UTF-8. Valid until the next step.</summary>
    public ReadOnlySpan<byte> GetBytes(int column) => raw.sqlite3_column_blob(handle, column);

    public byte[]? CopyBytesOrNull(int column) => IsNull(column) ? null : GetBytes(column).ToArray();

    public void Dispose() => raw.sqlite3_reset(handle);
}
