-- The wording that refusals share: a user's value, a list of choices, a guess at what was meant.
local words = {}

local MAX_SHOWN = 60

function words.shorten(text)
  text = text:gsub("%c", "?")
  return #text > MAX_SHOWN and text:sub(1, MAX_SHOWN) .. "..." or text
end

function words.describe(value)
  local kind = type(value)
  if kind == "string" then return '"' .. words.shorten(value) .. '"' end
  if kind == "table" then return next(value) == nil and "an empty table" or "a table" end
  if kind == "function" then return "a function" end
  if kind == "userdata" then return "an opaque value" end
  return value ~= value and "NaN" or tostring(value)
end

-- "a, b or c", with `quote` around each.
function words.list(items, conjunction, quote)
  local shown = {}
  for index, item in ipairs(items) do shown[index] = (quote or "") .. item .. (quote or "") end
  local last = table.remove(shown)
  return #shown == 0 and last or ("%s %s %s"):format(table.concat(shown, ", "), conjunction, last)
end

function words.count(number, noun)
  return ("%d %s%s"):format(number, noun, number == 1 and "" or "s")
end

-- The fewest insertions, deletions, changes and swaps of neighbours that turn a into b.
local function distance(a, b)
  local cost = {}
  for i = 0, #a do
    cost[i] = { [0] = i }
    for j = 1, #b do
      local best = j
      if i > 0 then
        local change = a:byte(i) == b:byte(j) and 0 or 1
        best = math.min(cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + change)
      end
      if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
        best = math.min(best, cost[i - 2][j - 2] + 1)
      end
      cost[i][j] = best
    end
  end
  return cost[#a][#b]
end

-- The one choice that `word` misspells or abbreviates, if there is one.
function words.nearest(word, choices)
  word = word:lower()
  local best, least = nil, math.huge
  for _, choice in ipairs(choices) do
    local gap = distance(word, choice)
    local abbreviates = #word >= 3 and choice:sub(1, #word) == word
    if gap <= #choice // 3 or abbreviates then
      if gap <= least then best, least = gap < least and choice or nil, gap end
    end
  end
  return best
end

return words
