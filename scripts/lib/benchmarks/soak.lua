-- For soak.py. Its argument is a file with a line of "METHOD PATH BODY" for each request; they are
-- sent in order, each once. It prints how many answers had each status.

function init(arguments)
    local requests, statuses, sent, answered = {}, {}, 0, 0
    wrk.headers["Content-Type"] = "application/x-www-form-urlencoded"
    for line in io.lines(arguments[1]) do
        local method, path, body = line:match("(%S+) (%S+) (.*)")
        table.insert(requests, wrk.format(method, path, nil, body))
    end
    request = function()
        sent = sent + 1
        return requests[sent - 1] or wrk.format("GET", "/healthz") -- wrk discards the first
    end
    response = function(status)
        statuses[status] = (statuses[status] or 0) + 1
        answered = answered + 1
        if answered == #requests then
            for code, count in pairs(statuses) do
                io.write("status ", code, " ", count, "\n")
            end
            io.flush()
            os.exit(0) -- wrk itself would wait out its time
        end
    end
end
