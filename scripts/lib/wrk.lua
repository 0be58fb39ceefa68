-- For workbench.py. Arguments: [STATUS [POSTS]]
-- STATUS is what every answer must be. POSTS is a file: a body that all posts share, then a line
-- of "PATH BODY" for each post.

local threads = {}
wrong, ran_out = 0, 0

function setup(thread)
    table.insert(threads, thread)
end

local function send_posts(file)
    local lines, posts, sent = io.lines(file), {}, 0
    local shared = lines()
    for line in lines do
        table.insert(posts, line)
    end
    wrk.headers["Content-Type"] = "application/x-www-form-urlencoded"
    request = function()
        if sent == #posts then
            ran_out = 1
            wrk.thread:stop()
        else
            sent = sent + 1
        end
        local path, body = posts[sent]:match("(%S+) (.*)")
        return wrk.format("POST", path, nil, body .. "&" .. shared)
    end
end

function init(arguments)
    local expected = tonumber(arguments[1])
    if expected then
        response = function(status, headers)
            -- Being sent to sign in is a 303 too.
            if status ~= expected or (headers["Location"] or ""):find("/login") then
                wrong = wrong + 1
            end
        end
    end
    if arguments[2] then
        send_posts(arguments[2])
    end
end

function done(summary, latency)
    local errors = summary.errors
    local failed = errors.connect + errors.read + errors.write + errors.timeout
    print("figures:", summary.requests, summary.duration, latency:percentile(50),
          latency:percentile(99), failed + math.max(errors.status, threads[1]:get("wrong")),
          threads[1]:get("ran_out"))
end
