using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>Runs SQL whose values are the parameters $1, $2 and so on.</summary>
internal static class Commands
{
    public static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, params object[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        Array.ForEach(values, value => command.Parameters.Add(new() { Value = value }));
        return command;
    }

    /// <summary>For a statement whose time grows with the data, or that waits for a lock.</summary>
    public static NpgsqlCommand WithoutTimeout(this NpgsqlCommand command)
    {
        command.CommandTimeout = 0;
        return command;
    }

    /// <summary>Returns the number of rows that changed.</summary>
    public static async Task<int> ExecuteAsync(this NpgsqlConnection connection, string sql, params object[] values)
    {
        await using var command = connection.Command(sql, values);
        return await command.ExecuteNonQueryAsync();
    }

    public static Task<T> ScalarAsync<T>(this NpgsqlConnection connection, string sql, params object[] values) =>
        connection.Command(sql, values).ScalarAsync<T>();

    public static async Task<T> ScalarAsync<T>(this NpgsqlCommand command) =>
        (await command.ListAsync(row => row.GetFieldValue<T>(0))).Single();

    /// <summary>Runs the command, reads its rows into a list, and disposes it.</summary>
    public static async Task<List<T>> ListAsync<T>(
        this NpgsqlCommand command,
        Func<NpgsqlDataReader, T> read,
        CancellationToken cancellation = default
    )
    {
        List<T> items = [];
        await command.ForEachAsync(row => items.Add(read(row)), cancellation);
        return items;
    }

    /// <summary>Runs the command, passes each row to the action, and disposes the command.</summary>
    public static async Task ForEachAsync(
        this NpgsqlCommand command,
        Action<NpgsqlDataReader> read,
        CancellationToken cancellation = default
    )
    {
        await using var _ = command;
        await using var rows = await command.ExecuteReaderAsync(cancellation);
        try
        {
            while (await rows.ReadAsync(cancellation))
            {
                read(rows);
            }
        }
        catch (Exception error) when (error is not NpgsqlException)
        {
            // Closing the reader would otherwise fetch all that is left.
            command.Cancel();
            throw;
        }
    }

    public static byte[] Bytes(this NpgsqlDataReader row, int column) => row.GetFieldValue<byte[]>(column);

    public static byte[]? BytesOrNull(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.Bytes(column);
}
