-- Checks that blocks cover a box exactly once, and names the first gap or overlap if they do not.
local box = require "spec.box"
local rational = require "spec.rational"

local tiling = {}

-- The distinct ends along one axis, in increasing order, and the rank of each.
local function rank_ends(blocks, whole, axis)
  local ends, rounded, rank = {}, {}, {}
  local function add(bounds)
    for _, fraction in ipairs(bounds[axis]) do
      if not rounded[fraction] then
        ends[#ends + 1], rounded[fraction] = fraction, rational.to_float(fraction)
      end
    end
  end
  add(whole)
  for _, block in ipairs(blocks) do add(block.bounds) end
  table.sort(ends, function(a, b)
    if rounded[a] ~= rounded[b] then return rounded[a] < rounded[b] end
    return rational.compare(a, b) < 0
  end)
  for index, fraction in ipairs(ends) do rank[fraction] = index end
  return ends, rank
end

local function check_inside(blocks, whole, place)
  for index, block in ipairs(blocks) do
    for axis, interval in ipairs(block.bounds) do
      if rational.compare(interval[1], whole[axis][1]) < 0
        or rational.compare(interval[2], whole[axis][2]) > 0 then
        place:at(index):refuse("the block %s reaches outside %s; shrink it",
                               box.show(block.bounds), box.show(whole))
      end
    end
  end
end

-- The blocks as rectangles of ranks, from left to right. One variable has a single row.
local function rank_blocks(blocks, whole)
  local xs, x_rank = rank_ends(blocks, whole, 1)
  local ys, y_rank
  if whole[2] then ys, y_rank = rank_ends(blocks, whole, 2) end
  local tiles = {}
  for index, block in ipairs(blocks) do
    local x, y = block.bounds[1], block.bounds[2]
    tiles[index] = { index = index, left = x_rank[x[1]], right = x_rank[x[2]],
                     bottom = y and y_rank[y[1]] or 1, top = y and y_rank[y[2]] or 2 }
  end
  table.sort(tiles, function(a, b)
    if a.left ~= b.left then return a.left < b.left end
    return a.index < b.index
  end)
  return tiles, xs, ys
end

-- Lays the tiles from left to right: each must start where the last one in its rows ended.
function tiling.check(blocks, whole, place)
  check_inside(blocks, whole, place)
  local tiles, xs, ys = rank_blocks(blocks, whole)
  local function show(left, right, bottom, top)
    return box.show({ { xs[left], xs[right] }, ys and { ys[bottom], ys[top] } })
  end
  local left_wall = { right = 1 }
  local right_wall = { left = #xs, right = #xs, bottom = 1, top = ys and #ys or 2 }
  tiles[#tiles + 1] = right_wall
  local last = {}
  for row = 1, right_wall.top - 1 do last[row] = left_wall end
  for _, tile in ipairs(tiles) do
    for row = tile.bottom, tile.top - 1 do
      local before = last[row]
      if before.right > tile.left then
        place:refuse("blocks %d and %d overlap at %s; shrink one of them",
                     math.min(before.index, tile.index), math.max(before.index, tile.index),
                     show(tile.left, math.min(before.right, tile.right),
                          math.max(before.bottom, tile.bottom), math.min(before.top, tile.top)))
      elseif before.right < tile.left then
        local top = row + 1
        while top < tile.top and last[top].right == before.right do top = top + 1 end
        place:refuse("there is a gap at %s; add a block there, or widen a neighbour",
                     show(before.right, tile.left, row, top))
      end
      last[row] = tile
    end
  end
end

return tiling
